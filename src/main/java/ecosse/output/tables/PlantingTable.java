package ecosse.output.tables;

import ecosse.io.text.CsvText;
import ecosse.landscape.Cell;
import ecosse.landscape.Square;
import ecosse.landscape.simulation.CellResult;
import ecosse.landscape.simulation.PlantingGain;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * planting.csv: what a hectare would gain by each policy that plants, with a row for each cell, soil and use that is
 * open to it.
 */
public record PlantingTable() implements ResultTable {
    @Override
    public String fileName() {
        return "planting.csv";
    }

    @Override
    public byte[] header() {
        Header header = new Header();
        List.of(
                        "policy",
                        "cell",
                        "easting",
                        "northing",
                        "series",
                        "from",
                        "open_ha",
                        "peat_cm",
                        "yield_class",
                        "payback_years")
                .forEach(name -> header.add(name, ""));
        for (String years : PlantingGain.SHOWN) {
            Stream.of("gain_", "soil_gain_").forEach(name -> header.add(name + years + "_t_co2e_ha", ""));
        }
        return header.names();
    }

    @Override
    public int bytesPerCell() {
        return 1000;
    }

    @Override
    public void writeCell(Square square, CellResult result, CsvText out) {
        Cell cell = result.cell();
        for (PlantingGain gain : result.planting()) {
            double[] tonnes = PlantingGain.netTonnes(List.of(gain));
            out.whole(gain.rule())
                    .text(cell.id())
                    .whole(cell.eastingM())
                    .whole(cell.northingM())
                    .whole(gain.soil().series().code())
                    .text(gain.from().label())
                    .number(gain.hectares())
                    .number(gain.soil().series().peatCm(gain.from()))
                    .number(gain.yieldClass())
                    .whole(PlantingGain.paybackYear(tonnes));
            double[] net = PlantingGain.shown(tonnes, gain.rotationYears());
            double[] soil = PlantingGain.shown(gain.soilTonnes(), gain.rotationYears());
            IntStream.range(0, net.length).forEach(when -> out.number(net[when]).number(soil[when]));
            out.endRow();
        }
    }
}
