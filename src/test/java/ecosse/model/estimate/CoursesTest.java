package ecosse.model.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecosse.model.soil.Change;
import ecosse.model.soil.LandUse;
import ecosse.model.soil.Outcomes;
import ecosse.model.soil.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CoursesTest {
    @Test
    void responsesOutlastAChangeOfTheUnchangedCourse() {
        Courses courses = new Courses(
                List.of(new Change(LandUse.ARABLE, 0), new Change(LandUse.FORESTRY, 20)), Timeline.ofDecades(3));
        Random random = new Random(1);
        // A rate factor, and then two values before each course's three, three and one steps.
        double[] row = random.doubles(1 + 3 * 2 + 7 * Outcomes.AMOUNTS).toArray();
        double[] other = courses.unchangedOf(random.doubles(row.length).toArray());

        double[] before = courses.totals(row);
        double[] after = courses.totals(courses.onUnchanged(row, other));

        assertThat(Arrays.copyOf(after, 2)).containsExactly(courses.unchanged().totals(other));
        assertThat(Arrays.copyOfRange(after, 2, 6)).containsExactly(Arrays.copyOfRange(before, 2, 6), within(1e-9));
    }
}
