package ecosse.input.grid;

import ecosse.io.InputException;
import ecosse.io.Names;
import ecosse.io.text.Figures;
import ecosse.io.text.NamedTable;
import ecosse.landscape.Cell;
import ecosse.landscape.CellSoil;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Parameters;
import ecosse.model.soil.PeatCondition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A table of hectares by condition, for peat whose condition no map gives. Each cell has the same mixture. Many threads
 * may share one.
 */
public final class ConditionShares {
    private final Path file;
    private final Parameters parameters;
    private final Map<PeatCondition, Double> shares = new EnumMap<>(PeatCondition.class);

    public ConditionShares(Path file, Parameters parameters) {
        this.file = file;
        this.parameters = parameters;
        NamedTable.read(file, "condition", "hectares").forEach(this::add);
        double allHa =
                shares.values().stream().mapToDouble(hectares -> hectares).sum();
        shares.values().removeIf(hectares -> hectares == 0);
        if (allHa == 0) {
            throw new InputException(file, "has no hectares");
        } else if (shares.size() == 1) {
            throw new InputException(
                    file,
                    "has only one condition, which all the peat would be given. The hectares are shared in proportion, so list the rest too");
        }
        shares.replaceAll((condition, hectares) -> hectares / allHa);
    }

    private void add(NamedTable.Entry row) {
        double hectares = row.share("hectares", 0, 1e10);
        if (shares.put(row.choice("condition", PeatCondition.values()), hectares) != null) {
            throw row.error("is for the same condition as an earlier row");
        }
    }

    /** The cell, with each soil that wants a condition cut into a part for each. */
    Cell divide(Cell whole) {
        Cell cell = whole.withWildLandApart(this::wantsCondition);
        List<CellSoil> soils = new ArrayList<>();
        for (CellSoil soil : cell.soils()) {
            if (wantsCondition(soil) && cell.startHa(LandUse.SEMI_NATURAL, soil) > 0) {
                shares.forEach((condition, share) -> soils.add(
                        soil.part(share).with(soil.series(), soil.drainage().with(condition))));
            } else {
                soils.add(soil);
            }
        }
        return cell.on(soils, cell.site());
    }

    private boolean wantsCondition(CellSoil soil) {
        return soil.series().isDeepPeatUnder(LandUse.SEMI_NATURAL, parameters)
                && !soil.drainage().today().containsKey(LandUse.SEMI_NATURAL);
    }

    public String inWords() {
        return shares.entrySet().stream()
                .map(share -> Figures.of(100 * share.getValue()) + " % " + Names.of(share.getKey()))
                .collect(Collectors.joining(
                        ", ",
                        "The condition of peat is assumed. In every cell, semi-natural deep peat that has no water table of its own is taken to be ",
                        ", in proportion to the hectares of " + file.getFileName() + "."));
    }
}
