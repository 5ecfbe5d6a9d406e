package org.geofuse.internal.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geofuse.internal.operation.AssessOperation;
import org.geofuse.internal.operation.AssessOperation.Assessment;

/** {@code geofuse assess}: one row an index, one column a band. */
final class AssessCommand extends ReportCommand<Assessment> {

    AssessCommand() {
        super(AssessOperation::new);
    }

    @Override
    List<List<String>> table(Assessment assessment) {
        List<String> header = new ArrayList<>(List.of("index", "better", "overall"));
        for (int b = 0; b < assessment.bands().size(); b++) {
            header.add(Tables.bandName(assessment.bands(), b));
        }
        List<List<String>> rows = new ArrayList<>(List.of(header));
        assessment.scores().forEach((index, score) -> {
            List<String> row = new ArrayList<>(
                    List.of(index.label(), index.higherIsBetter() ? "high" : "low", Tables.number(score.overall())));
            Arrays.stream(score.bands()).mapToObj(Tables::number).forEach(row::add);
            rows.add(row);
        });
        return rows;
    }
}
