package ecosse.input.prepare;

import static java.util.Objects.requireNonNull;

import ecosse.input.climate.Element;
import ecosse.input.climate.MonthlyMeans;
import ecosse.input.climate.Seasons;
import ecosse.input.factors.ClimateZone;
import ecosse.input.grid.Doubt;
import ecosse.input.grid.GridFile;
import ecosse.input.grid.InputWriter;
import ecosse.io.gis.Crs;
import ecosse.io.text.Figures;
import ecosse.io.toml.Section;
import ecosse.io.toml.SettingTable;
import ecosse.landscape.CellSoil;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.Site;
import ecosse.model.soil.Thornthwaite;
import ecosse.model.soil.WeatherYear;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;

/**
 * Gathers cells, gives them their climate and NPP many at a time, and stores them. Memory then holds one batch, however
 * large the area.
 */
final class CellBatch {
    private static final int MOST_CELLS = 25_000;

    /** No month is this near to zero all year, in °C, unless a scale has been applied twice. */
    private static final double FLAT_CELSIUS = 3;

    /** In a year. Few places get more, but most do once a month's total is taken for a day's. */
    private static final double MOST_USUAL_RAIN_MM = 8000;

    private static final double LEAST_HA = 1e-6;

    private final Section climate;
    private final Crs crs;
    private final Parameters parameters;
    private final Findings findings;
    private final Optional<MeasuredNpp> measuredNpp;
    private final SoilFiles soilFiles;
    private final CellStore store;
    private final Consumer<MappedLand> listener;
    private final List<MappedLand> places = new ArrayList<>();
    private double wettestMm;
    private double farthestFromZeroCelsius;

    /** @param listener hears of each cell that is kept */
    CellBatch(
            Section root,
            Crs crs,
            Parameters parameters,
            Findings findings,
            SoilFiles soilFiles,
            CellStore store,
            Consumer<MappedLand> listener) {
        climate = root.section("climate").allowOnly(SettingTable.AVERAGE_CLIMATE);
        this.crs = crs;
        this.parameters = parameters;
        this.findings = findings;
        this.soilFiles = soilFiles;
        this.store = store;
        this.listener = listener;
        measuredNpp =
                root.optional("npp", root::section).map(section -> new MeasuredNpp(section, crs, findings.problems()));
    }

    void add(MappedLand place) throws IOException {
        places.add(place);
        if (places.size() == MOST_CELLS) {
            flush();
        }
    }

    boolean isUnused() {
        return places.isEmpty() && store.size() == 0;
    }

    /** To be called after the last cell. */
    void finish() throws IOException {
        flush();
        if (store.size() == 0) {
            throw climate.error("rain", "is 0 in every month and cell");
        } else if (wettestMm < GridFile.LEAST_USUAL_RAIN_MM || wettestMm > MOST_USUAL_RAIN_MM) {
            findings.problems()
                    .warn(
                            Doubt.RAIN.description(),
                            "the wettest cell gets " + Figures.of(wettestMm)
                                    + " mm a year. Check the unit of climate.rain");
        }
        if (farthestFromZeroCelsius < FLAT_CELSIUS) {
            findings.problems()
                    .warn(
                            "every month is near 0 degrees",
                            "check the unit of climate.temperature. A scale that the file declares is applied without being asked for");
        }
        measuredNpp.ifPresentOrElse(
                MeasuredNpp::requireAny,
                () -> findings.assume("Net primary production follows from the climate, by the Miami model."));
    }

    private void flush() throws IOException {
        if (places.isEmpty()) {
            return;
        }
        List<Coordinate> centres = places.stream()
                .map(place -> new Coordinate(
                        (double) place.key().eastingM(), (double) place.key().northingM()))
                .toList();
        AverageClimate rain = AverageClimate.read(climate, Element.RAIN, centres, crs, findings);
        AverageClimate warmth = AverageClimate.read(climate, Element.TEMPERATURE, centres, crs, findings);
        UnaryOperator<Coordinate> toDegrees = crs.toDegrees();
        for (int cell = 0; cell < places.size(); cell++) {
            InputWriter.Key key = places.get(cell).key();
            double yearMm = Arrays.stream(rain.byCell()[cell]).sum();
            if (yearMm == 0) {
                findings.fill(key, "dropped: no rain in any month", "the rain's file may mark a lack of data with 0");
                continue;
            } else if (rain.fillKm()[cell] + warmth.fillKm()[cell] > 0) {
                findings.fill(
                        key,
                        "nearest valid climate",
                        "rain from " + Figures.of(rain.fillKm()[cell]) + " km away and temperature from "
                                + Figures.of(warmth.fillKm()[cell]) + " km");
            }
            for (AverageClimate element : List.of(rain, warmth)) {
                Optional.ofNullable(element.gapsByCell().get(cell))
                        .ifPresent(gap -> findings.fill(key, MonthlyMeans.GAP, gap));
            }
            wettestMm = Math.max(wettestMm, yearMm);
            Coordinate degrees = toDegrees.apply(centres.get(cell));
            keep(
                    places.get(cell),
                    new Thornthwaite(degrees.y).weather(rain.byCell()[cell], warmth.byCell()[cell]),
                    degrees);
        }
        places.clear();
    }

    private void keep(MappedLand place, WeatherYear weather, Coordinate degrees) throws IOException {
        InputWriter.Key key = place.key();
        Seasons.doubt(weather.temperatureCelsius(), degrees.y)
                .ifPresent(evidence ->
                        findings.problems().warn(Seasons.OUT_OF_STEP, "cell " + key.cell() + ": " + evidence));
        Arrays.stream(weather.temperatureCelsius())
                .forEach(celsius -> farthestFromZeroCelsius = Math.max(farthestFromZeroCelsius, Math.abs(celsius)));
        double npp = measuredNpp
                .map(raster ->
                        raster.at(key, detail -> findings.fill(key, "an NPP pixel is left out of the mean", detail)))
                .orElse(Double.NaN);
        if (Double.isNaN(npp)) {
            npp = Site.miamiNppKgHa(weather, parameters.plants()) / 10;
            measuredNpp.ifPresent(
                    unused -> findings.fill(key, "NPP from the Miami model", "the NPP raster has no value here"));
        }
        LandCover.Shares cover = place.cover();
        ClimateZone zone = ClimateZone.of(weather);
        Map<String, InputWriter.GridSoil> soils = new LinkedHashMap<>();
        for (SoilPart soil : place.soils()) {
            double[] hectares = place.hectaresOn(soil);
            // Soil that lies only under other land is still listed in the grid file.
            double allHa = Math.max(LEAST_HA, Arrays.stream(hectares).sum());
            soils.put(
                    soil.name(),
                    new InputWriter.GridSoil(
                            soilFiles.add(
                                    soil,
                                    allHa,
                                    Arrays.stream(hectares)
                                            .map(own -> own / allHa)
                                            .toArray(),
                                    zone),
                            100 * soil.share(),
                            soil.wetnessClass()));
        }
        List<PreparedCell.Parcel> parcels = place.parcels().stream()
                .map(parcel -> {
                    InputWriter.GridSoil soil = requireNonNull(soils.get(parcel.soil()));
                    double changedHa = parcel.changesHa().values().stream()
                            .mapToDouble(hectares -> hectares)
                            .sum();
                    return new PreparedCell.Parcel(
                            soil.code(),
                            soil.wetnessClass(),
                            parcel.cover(),
                            parcel.waterTable(),
                            parcel.hectares(),
                            changedHa);
                })
                .toList();
        listener.accept(place);
        store.add(new PreparedCell(
                key,
                cover.land(),
                cover.byUse(),
                soils.values().stream().limit(CellSoil.SLOTS).toList(),
                parcels,
                new InputWriter.Conditions(npp, weather.rainMm(), weather.temperatureCelsius(), degrees.x, degrees.y)));
    }
}
