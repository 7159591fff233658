package ecosse.landscape.policy;

import ecosse.landscape.Cell;
import ecosse.landscape.CellSoil;
import ecosse.landscape.Conversion;
import ecosse.landscape.SoilGroup;
import ecosse.landscape.SoilSeries;
import ecosse.model.soil.Change;
import ecosse.model.soil.Farming;
import ecosse.model.soil.GroundPreparation;
import org.jspecify.annotations.Nullable;

/**
 * A conversion as it is carried out: on which soils, with what treatment, and at whose asking.
 *
 * @param rule the number of the policy's rule, counted from 1, or {@link #OF_INPUTS}
 */
public record Transition(Conversion conversion, SoilGroup soils, Treatment treatment, int rule) {

    /** Marks the changes that the run's inputs give. */
    public static final int OF_INPUTS = 0;

    public boolean opensOn(SoilSeries series) {
        return series.allows(conversion)
                && treatment.suits(series, conversion.from())
                && (soils == SoilGroup.ALL || series.organicUnder(conversion.from()) == (soils == SoilGroup.ORGANIC));
    }

    public Change startingIn(int year) {
        Planting planting = treatment.planting();
        return new Change(
                conversion.to(),
                year,
                treatment.rewetToCm(),
                treatment.farming(),
                planting == null ? GroundPreparation.USUAL : planting.preparation());
    }

    public boolean rewets() {
        return treatment.rewetToCm() != null;
    }

    public boolean manages() {
        return !conversion.changesUse() && !treatment.farming().equals(Farming.USUAL);
    }

    public Transition onAnySoil() {
        return new Transition(conversion, SoilGroup.ALL, treatment, rule);
    }

    public Transition withoutRewetting() {
        return new Transition(conversion, soils, Treatment.NONE, rule);
    }

    /** The starting hectares of one of a cell's soils that are open to this. */
    double openHa(Cell cell, CellSoil soil, boolean sums) {
        return opensOn(soil.series()) ? cell.changingHa(conversion.from(), soil, sums) : 0;
    }

    /** Transitions are looked up for every move, and a record's own hash would walk all its parts. */
    @Override
    public int hashCode() {
        return conversion.index() + Conversion.COUNT * rule;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Transition that
                        && rule == that.rule
                        && conversion.equals(that.conversion)
                        && soils == that.soils
                        && treatment.equals(that.treatment));
    }
}
