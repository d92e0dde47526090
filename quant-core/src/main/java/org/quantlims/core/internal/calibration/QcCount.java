package org.quantlims.core.internal.calibration;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How a set of QC injections fared.
 *
 * @param poorLevels the levels at which under half pass
 * @param duplicateLevels the levels that have two injections or more
 */
public record QcCount(int count, int passed, int levels, int poorLevels, int duplicateLevels) {
    public static QcCount of(List<Qc> qcs) {
        Map<Double, List<Qc>> levels =
                qcs.stream().collect(Collectors.groupingBy(qc -> qc.check().nominal()));
        int poor = 0;
        int duplicates = 0;
        for (List<Qc> level : levels.values()) {
            poor += 2 * passed(level) < level.size() ? 1 : 0;
            duplicates += level.size() > 1 ? 1 : 0;
        }
        return new QcCount(qcs.size(), passed(qcs), levels.size(), poor, duplicates);
    }

    /** ICH M10 asks for two thirds of all, and half at each level. */
    public boolean passes() {
        return poorLevels == 0 && 3 * passed >= 2 * count;
    }

    private static int passed(List<Qc> qcs) {
        return (int) qcs.stream().filter(qc -> qc.check().passed()).count();
    }
}
