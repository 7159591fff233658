package ecosse.output.tables;

import static java.util.Objects.requireNonNull;

import ecosse.io.text.CsvText;
import ecosse.landscape.Cell;
import ecosse.landscape.CellSoil;
import ecosse.landscape.Square;
import ecosse.landscape.Years;
import ecosse.landscape.policy.Choice;
import ecosse.landscape.simulation.CellResult;
import ecosse.results.AppliedClimate;
import ecosse.results.CellColumns;
import ecosse.results.PlantingMaps;
import ecosse.results.Quantity;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * cells.csv: every mapped quantity of every cell, from which maps, zone totals and the report are made.
 *
 * @param ofClimate the run's years, counted from 0, if it has a changing climate to show
 */
public record CellTable(
        List<Quantity> quantities,
        int decades,
        boolean chosen,
        @Nullable Years ofClimate,
        List<PlantingMaps> plantings) implements ResultTable {

    public static final String FILE = "cells.csv";

    /** The columns before the quantities. */
    public static final List<String> KEYS = Stream.concat(
                    Stream.of("square", "cell", "easting", "northing", "land_ha"),
                    IntStream.range(0, CellSoil.SLOTS).mapToObj(CellTable::soilShareColumn))
            .toList();

    public static String soilShareColumn(int slot) {
        return "soil_share_" + (slot + 1);
    }

    @Override
    public String fileName() {
        return FILE;
    }

    @Override
    public byte[] header() {
        Header header = new Header();
        KEYS.forEach(key -> header.add(key, ""));
        for (Quantity quantity : quantities) {
            IntStream.range(0, quantity.bands(decades)).forEach(decade -> header.add(quantity.column(decade), ""));
        }
        if (chosen) {
            header.add(CellColumns.CHOSEN, "");
        }
        for (AppliedClimate.Measure measure : measures()) {
            IntStream.range(0, decades).forEach(decade -> header.add(measure.column(decade), ""));
        }
        plantings.forEach(maps -> maps.columns().forEach(name -> header.add(name, "")));
        return header.names();
    }

    @Override
    public int bytesPerCell() {
        return 60 + 10 * decades * (quantities.size() + measures().size()) + 60 * plantings.size();
    }

    @Override
    public void writeCell(Square square, CellResult result, CsvText out) {
        Cell cell = result.cell();
        out.text(square.id())
                .text(cell.id())
                .whole(cell.eastingM())
                .whole(cell.northingM())
                .number(cell.landHa());
        double[] shares = new double[CellSoil.SLOTS];
        result.soils().stream().limit(CellSoil.SLOTS).forEach(soil -> shares[soil.slot()] = soil.share());
        Arrays.stream(shares).forEach(out::number);
        for (Quantity quantity : quantities) {
            for (int decade = 0; decade < quantity.bands(decades); decade++) {
                out.number(quantity.kt(result, decade));
            }
        }
        if (chosen) {
            out.number(
                    result.chosen().stream().mapToDouble(Choice.Pick::hectares).sum());
        }
        for (AppliedClimate.Measure measure : measures()) {
            for (int decade = 0; decade < decades; decade++) {
                out.number(measure.of(cell, requireNonNull(ofClimate).decade(decade)));
            }
        }
        plantings.forEach(maps -> Arrays.stream(maps.values(result.planting())).forEach(out::number));
        out.endRow();
    }

    private List<AppliedClimate.Measure> measures() {
        return ofClimate == null ? List.of() : AppliedClimate.Measure.MAPPED;
    }
}
