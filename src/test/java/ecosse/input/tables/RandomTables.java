package ecosse.input.tables;

import ecosse.input.factors.FactorTable;
import ecosse.model.soil.LandUse;
import ecosse.testing.Case;
import ecosse.testing.Cli;
import ecosse.testing.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Invents the tables of each {@link Job}, with random values. */
record RandomTables(Path folder, Random random) {
    List<Table> ofRun() {
        sample("--soils", "sskib");
        Table grid = Table.positional(folder.resolve("grid.csv"), 22, 6, 9);
        List<String> cells = grid.rows().stream().map(row -> row.get(1)).toList();
        List<Table> tables = new ArrayList<>(List.of(grid, Table.positional(folder.resolve("landuse.csv"), 6)));
        Stream.of("arable", "grassland", "forestry", "semi_natural")
                .forEach(use -> tables.add(Table.positional(folder.resolve("soil_" + use + ".csv"), 0, 7, 9)));
        tables.addAll(List.of(
                Table.named(
                        "parcels",
                        "cell,parcel,series,wetness_class,use,hectares*,label,condition",
                        cells.stream()
                                .flatMap(cell -> Stream.of(
                                        cell + ",1,102,2,grassland," + number(5, 9) + ",pasture,",
                                        cell + ",2,107,6,semi_natural," + number(2, 4) + ",,drained",
                                        cell + ",3,107,6,semi_natural," + number(2, 4) + ",,",
                                        cell + ",4,107,6,grassland," + number(2, 4) + ",,",
                                        cell + ",5,102,2,forestry," + number(2, 4) + ",,"))),
                Table.named(
                        "changes",
                        "cell,from_year,to_year,from,to,hectares*,parcel",
                        cells.stream()
                                .flatMap(cell -> Stream.of(
                                        cell + ",2040,2041,grassland,arable," + number(0, 2) + ",1",
                                        cell + ",2041,2043,forestry,arable," + number(0, 2) + ","))),
                Table.named(
                        "water",
                        "cell,series,use,mean_water_table_cm*",
                        ",,grassland," + number(30, 60),
                        cells.get(0) + ",107,grassland," + number(30, 60),
                        ",107,arable," + number(30, 60)),
                Table.named(
                        "conditions",
                        "condition,hectares*",
                        "near-natural," + number(1, 900),
                        "eroding," + number(1, 900)),
                Table.named("ages", "from_age,to_age,hectares*", "0,20," + number(1, 900), "21,49," + number(1, 900)),
                Table.named("growth", "age,living_t_c_ha*", "10," + number(5, 20), "40," + number(60, 90)),
                Table.named("co2", "year,co2_ppm*", "1990," + number(350, 360), "2050," + number(450, 600)),
                Table.named(
                        "regional",
                        "period,variable,month,p50*",
                        "2030-2049,temperature,ann," + number(1, 2),
                        "2030-2049,temperature,jja," + number(1, 3),
                        "2030-2049,rain,ann," + number(3, 9)),
                Table.named(
                        "official",
                        "code,source,gas,year,kt_co2e*",
                        "4B1,Cropland remaining cropland: stock change,CO2,2040," + number(1, 9),
                        "4B1,Cropland remaining cropland: stock change,CO2,2041," + number(1, 9)),
                Table.named(
                        "uk",
                        "condition,co2*,dissolved_co2,eroded_co2,ch4,ditch_ch4,n2o",
                        Stream.of("near-natural", "drained", "eroding")
                                .map(name -> name + "," + number(1, 9) + ",0.7,0,3,0.1,0")),
                Table.named(
                        "events",
                        "event,trees,from,dead_wood*,litter,sawn_wood,panels,paper,air",
                        Stream.of("thinning", "felling", "clearing")
                                .flatMap(event -> Stream.of("conifer", "broadleaf")
                                        .map(leaf -> event + "," + leaf + ",living,"
                                                + (random.nextBoolean() ? "0.25,0.15" : "0.1,0.3")
                                                + ",0.1,0.2,0,0.3"))),
                Table.named(
                        "factors",
                        "factor,land_use,cool_temperate_moist*,cool_temperate_dry",
                        Stream.of(FactorTable.Item.values())
                                .flatMap(item -> (item == FactorTable.Item.STOCK
                                                ? LandUse.ALL.stream().map(LandUse::key)
                                                : Stream.of(""))
                                        .map(use -> item.key() + "," + use + ("," + factor(item)).repeat(2))))));
        return tables;
    }

    List<Table> ofOlderRun() {
        sample("--soils", "non-sskib", "--future", "ukcip");
        return List.of(
                Table.positional(folder.resolve("soil_codes.csv"), 0),
                Table.positional(folder.resolve("future.csv"), 9));
    }

    List<Table> ofJulesRun() {
        sample("--soils", "non-sskib", "--future", "jules");
        return Stream.of("rain", "temperature", "npp")
                .map(name -> Table.positional(folder.resolve("future_" + name + ".csv"), 9))
                .toList();
    }

    List<Table> ofPreparation() {
        for (String map : List.of("series.tif", "cover_2005.tif")) {
            try {
                Files.copy(
                        Case.original("runs/excel-hidden-sheet/" + map),
                        Files.createDirectories(folder).resolve(map));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return List.of(
                Table.named(
                        "horizons",
                        "profile,from_cm,to_cm,oc%*,clay%,ph,bd",
                        Stream.of(1, 2, 3)
                                .flatMap(series -> Stream.of(
                                        series + ",0,30," + number(2, 5) + "," + number(10, 30) + ",6.1,1.15",
                                        series + ",30,100," + number(1, 2) + ",,6.4,"))),
                Table.named(
                        "wetness",
                        "series,wetness_class*",
                        Stream.of(1, 2, 3).map(series -> series + "," + (1 + random.nextInt(6)))),
                Table.named(
                        "legend",
                        "label,use,class*",
                        "Shrubs,semi_natural,20",
                        ",grassland,30",
                        "Crops,arable,40",
                        ",other,50",
                        ",forestry,111",
                        ",sea,200"),
                Table.named(
                        "national",
                        "from,to,year,area_ha*",
                        IntStream.range(2005, 2015).mapToObj(year -> "grassland,arable," + year + "," + number(0, 2))));
    }

    List<Table> ofSuite() {
        return List.of(
                Table.named(
                        "sites",
                        "name,place,from,to,years*,carbon_t_ha,clay_percent%,measured_carbon",
                        "one,loam,grassland,arable,3," + number(60, 80) + ",," + number(50, 60),
                        "two,loam,arable,grassland,4," + number(40, 50) + "," + number(10, 30) + ","),
                Table.named(
                        "measurements",
                        "site,quantity,year*,from_year,value",
                        "one,n2o,3,1," + number(1, 3),
                        "two,carbon,4,," + number(50, 60)));
    }

    List<Table> ofRothc() {
        return List.of(Table.named(
                "measured",
                "year*,carbon,isotope",
                "1960," + number(25, 35) + ",",
                "1970," + number(25, 35) + ",-60.5"));
    }

    List<Table> ofSite() {
        Text.copy(Path.of("sample-grids/sites/ploughed-pasture"), folder);
        return List.of(new Table(
                "weather",
                List.of(),
                IntStream.rangeClosed(1, 12)
                        .mapToObj(month -> List.of("" + month, number(40, 90), "-9999", number(3, 14)))
                        .toList(),
                Set.of(),
                1));
    }

    private void sample(Object... options) {
        Cli.sample(
                folder,
                2,
                Stream.concat(Stream.of("--seed", random.nextInt(1000)), Stream.of(options))
                        .toArray());
    }

    private String factor(FactorTable.Item item) {
        return item == FactorTable.Item.CARBON_TO_NITROGEN
                ? number(10, 20)
                : item == FactorTable.Item.STOCK ? number(1, 2) : "0.0" + (1 + random.nextInt(9));
    }

    private String number(int least, int most) {
        return least + random.nextInt(most - least) + "." + (1 + random.nextInt(99));
    }
}
