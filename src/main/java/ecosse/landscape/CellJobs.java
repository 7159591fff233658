package ecosse.landscape;

import ecosse.model.soil.Change;
import ecosse.model.soil.Climate;
import ecosse.model.soil.ColumnJob;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.LayeredSoil;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.PeatWeathers;
import ecosse.model.soil.Wetness;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Makes the jobs for the columns of a square's cells. A soil is cut into layers once, however many cells have it. */
public final class CellJobs {

    private record SoilKey(SoilSeries series, LandUse use) {}

    private final Parameters parameters;
    private final GridSettings settings;
    private final Map<SoilKey, LayeredSoil> layered = new HashMap<>();
    private final PeatWeathers weathers;

    public CellJobs(Parameters parameters, GridSettings settings) {
        this.parameters = parameters;
        this.settings = settings;
        weathers = new PeatWeathers(parameters);
    }

    /** Under the cell's changing climate, or else its average one. */
    public Ground ground(Cell cell, CellSoil soil, boolean changing) {
        Climate climate = climate(cell, changing);
        return new Ground(parameters, use -> of(cell, soil, use, climate, List.of()), weathers);
    }

    /**
     * The columns that give some responses, under the climate in which land changes use. The uses named get one in any
     * case.
     */
    public List<ColumnJob> of(Cell cell, CellSoil soil, List<Need> needs, List<LandUse> uses) {
        List<ColumnJob> jobs = new ArrayList<>();
        for (LandUse from : LandUse.ALL) {
            List<Change> changes = needs.stream()
                    .filter(need -> need.from() == from)
                    .map(Need::change)
                    .toList();
            if (!changes.isEmpty() || uses.contains(from)) {
                jobs.add(of(cell, soil, from, climate(cell, settings.coupled()), changes));
            }
        }
        return jobs;
    }

    private static Climate climate(Cell cell, boolean changing) {
        return changing
                ? Objects.requireNonNull(cell.future())
                : new Climate.Repeating(cell.site().average());
    }

    public ColumnJob of(Cell cell, CellSoil soil, LandUse use, Climate climate, List<Change> changes) {
        return new ColumnJob(
                layered.computeIfAbsent(
                        new SoilKey(soil.series(), use),
                        key -> LayeredSoil.of(use, key.series().profiles(), parameters)),
                new Wetness.SurveyClass(soil.wetnessClass(), soil.drainage()),
                cell.site(),
                climate,
                changes,
                settings.timeline(),
                settings.reportingDepthCm());
    }

    public Parameters parameters() {
        return parameters;
    }
}
