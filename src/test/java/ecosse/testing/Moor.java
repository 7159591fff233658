package ecosse.testing;

import ecosse.model.soil.LandUse;
import ecosse.results.Quantity;
import ecosse.results.RunRecord;
import ecosse.results.YearlySeries;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * One cell of one invented soil, which has the same profile under every use. So all that a change does is the model's
 * own.
 */
public enum Moor {
    BROWN_EARTH(1, "0,20,20,5.5,4,80000,18,35,47,1,0", "20,60,40,5.8,1,48000,18,35,47,1.2,0"),
    /** 160 t C/ha of peat. */
    PEATY_PODZOL(2, "0,20,20,4.2,40,160000,0,0,0,0.2,0", "20,60,40,4.6,1,48000,10,25,65,1.2,0"),
    PEATY_GLEY(5, "0,20,20,4.2,40,160000,0,0,0,0.2,0", "20,60,40,4.6,1,48000,20,35,45,1.2,0"),
    DEEP_PEAT(6, "0,150,150,4,50,900000,0,0,0,0.12,0");

    private static final int HORIZONS = 9;
    private static final int FIELDS = 11;

    private final int wetnessClass;
    private final String row;

    Moor(int wetnessClass, String... horizons) {
        this.wetnessClass = wetnessClass;
        row = "1,0,-9999," + String.join(",", horizons) + ",-9999".repeat(FIELDS * (HORIZONS - horizons.length)) + "\n";
    }

    /** As {@link OneCell#write}, and returns the folder. */
    public Path write(Path folder, LandUse use, String... changes) {
        OneCell.write(folder, use, List.of(changes), 1, 100, wetnessClass);
        LandUse.ALL.forEach(any -> Text.write(folder.resolve("soil_" + any.key() + ".csv"), row));
        return folder;
    }

    /** A policy that plants the whole cell in 1950. */
    public static String plant(String settings) {
        return "{ action = 'plant', hectares = 100, years = [1950, 1950], " + settings + " }";
    }

    /** In t/ha over the first years of a run of the cell, from kt. */
    public static double tonnesHa(RunRecord record, Quantity quantity, int years) {
        return 10
                * Arrays.stream(YearlySeries.of(record, quantity).values(), 0, years)
                        .sum();
    }
}
