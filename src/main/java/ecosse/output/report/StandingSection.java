package ecosse.output.report;

import ecosse.io.Names;
import ecosse.io.text.Figures;
import ecosse.landscape.SoilGroup;
import ecosse.results.GasSums;
import ecosse.results.Question;
import ecosse.results.RunRecord;
import ecosse.results.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The parts of a report on what all the land gives off, and on the water tables behind it. */
public final class StandingSection {

    /** The headings of a {@link #row}. */
    static final List<String> GASES = List.of("CO₂", "Methane", "Nitrous oxide", "All three", "With CO₂ downstream");

    private StandingSection() {}

    static void add(Page page, RunRecord record, Standing standing) {

        page.heading("Total emissions: all the land, changed or not")
                .text(
                        "Every figure on this page that is not marked as a total is the effect of a change. These are not: they are all that the soil gives off, from long-drained peat, wet bog"
                                + " and fertilised fields alike. They include the effect of land-use change, so do not add the two. They are means over "
                                + record.period() + ". Soil is organic here if its top has over 6 % of carbon."
                                + (new Question(record).isInventory()
                                        ? " The inventory has the IPCC's stricter rule, and counts gases its own way, so its totals for mineral and organic soil differ from these."
                                        : ""));
        record.standingCaveat().lines().forEach(page::warning);
        List<List<String>> rows = new ArrayList<>();
        for (SoilGroup soils : List.of(SoilGroup.MINERAL, SoilGroup.ORGANIC, SoilGroup.ALL)) {
            rows.add(row(Names.of(soils), GasSums.standingPerYear(standing, soils, record)));
        }
        page.table(
                1,
                Stream.concat(Stream.of("Soil; kt CO₂-eq a year"), GASES.stream())
                        .toList(),
                rows);
        page.text(
                "Carbon leaves peat in streams, dissolved or eroded, and most of it becomes CO₂ downstream. Only the last column counts that, so the maps show"
                        + " such land as more of a sink than it is. Methane includes that from ditches."
                        + " Nitrous oxide includes that from an assumed dressing of fertiliser, which an inventory counts under agriculture.");
        if (!standing.peat().isEmpty()) {
            page.subheading("The water tables assumed")
                    .text(
                            "What peat gives off follows these depths above all else. Where none was given, the land has the usual one for its use. Peaty soils from 8 % carbon count as having peat, but the depth is that of deep peat alone, as a thin peat is drier.")
                    .table(
                            1,
                            List.of(
                                    "Use at the start",
                                    "With peat, ha",
                                    "Of which given, ha",
                                    "Deep peat, ha",
                                    "Its mean water table, cm"),
                            standing.peat().stream()
                                    .map(area -> List.of(
                                            area.use(),
                                            Figures.whole(area.hectares()),
                                            Figures.whole(area.givenHa()),
                                            area.deepHa() == null ? "not recorded" : Figures.whole(area.deepHa()),
                                            area.deepWaterTableCm() == null
                                                    ? ""
                                                    : Figures.whole(area.deepWaterTableCm())))
                                    .toList());
        }
    }

    static List<String> row(String name, GasSums sums) {
        return List.of(
                name,
                Figures.of(sums.carbonDioxide()),
                Figures.of(sums.methane()),
                Figures.of(sums.nitrousOxide()),
                Figures.of(sums.total()),
                Figures.of(sums.totalWithDownstream()));
    }

    /** Each run's own figures, which are for all of its cells. */
    public static void addCompared(Page page, Map<String, RunRecord> records) {
        List<List<String>> rows = new ArrayList<>();
        records.forEach((folder, own) -> {
            Standing standing = own.standing();
            if (standing != null && new Question(own).hasGases()) {
                rows.add(Stream.concat(
                                Stream.of(folder),
                                Stream.of(SoilGroup.MINERAL, SoilGroup.ORGANIC, SoilGroup.ALL)
                                        .map(soils -> Figures.of(GasSums.standingPerYear(standing, soils, own)
                                                .total())))
                        .toList());
            }
        });
        if (!rows.isEmpty()) {
            page.heading("Total emissions: all the land, changed or not")
                    .text(
                            "All that the soil gives off, in kt CO₂-eq a year on average. It includes the effects above, so do not add the two.")
                    .table(1, List.of("Scenario", "Mineral soil", "Organic soil", "All"), rows);
        }
    }
}
