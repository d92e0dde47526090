package org.quantlims.io.internal.write.html;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.api.result.Trend;
import org.quantlims.io.internal.write.report.Overview;
import org.quantlims.io.internal.write.words.Words;

/** Chooses the series, curves and trends that get a section of the report, and finds the section of a cause. */
final class ChosenSections {
    private static final int MOST_CURVES = 500;
    private static final int MOST_TRENDS = 100;
    private static final int MOST_SERIES = 24;
    private static final int MOST_FLAGGED_SERIES = 100;

    final List<ReportSection> sections = new ArrayList<>();

    /** The sentences that say what a large batch's report leaves out. */
    final List<String> omissions = new ArrayList<>();

    private final Words words;
    private final IdentityHashMap<Object, String> linksByResultOrCurve = new IdentityHashMap<>();
    private final Map<String, List<Calibration>> curvesByAnalyte = new HashMap<>();

    ChosenSections(RunResult run, Words words) {
        this.words = words;
        SectionLayout maker = new SectionLayout(run, words);
        List<Result> worked = Overview.withWorking(run);
        long flagged =
                worked.stream().filter(result -> result.status() != Status.OK).count();
        int most = (int) Math.max(MOST_SERIES, Math.min(MOST_FLAGGED_SERIES, flagged));
        for (Result result : worstFirst(worked, Result::status, most, "page.someResults")) {
            linksByResultOrCurve.put(result, add(maker.of(result)));
        }
        for (Calibration curve : worstFirst(run.calibrations(), Calibration::status, MOST_CURVES, "page.someCurves")) {
            linksByResultOrCurve.put(curve, add(maker.of(curve)));
        }
        run.calibrations()
                .forEach(curve -> curvesByAnalyte
                        .computeIfAbsent(curve.analyte(), analyte -> new ArrayList<>())
                        .add(curve));
        addTrends(run, maker);
    }

    private void addTrends(RunResult run, SectionLayout maker) {
        List<String> analytes = Stream.concat(
                        run.results().stream().map(Result::analyte),
                        run.calibrations().stream().map(Calibration::analyte))
                .distinct()
                .toList();
        int before = sections.size();
        for (String analyte : analytes.subList(0, Math.min(MOST_TRENDS, analytes.size()))) {
            List<Trend> trends = run.detail().trends(analyte);
            if (!trends.isEmpty()) {
                add(maker.of(analyte, trends));
            }
        }
        if (analytes.size() > MOST_TRENDS && sections.size() > before) {
            omissions.add(words.say("page.someTrends", MOST_TRENDS, analytes.size()));
        }
    }

    private String add(ReportSection section) {
        sections.add(section);
        return "#working-" + sections.size();
    }

    private <T> List<T> worstFirst(List<T> items, Function<T, Status> status, int most, String omission) {
        if (items.size() <= most) {
            return items;
        }
        omissions.add(words.say(omission, most, items.size()));
        return Overview.worst(items, status, most);
    }

    /** Returns the address of a cause's curve, or of the first of its series; failing that, of the table of results. */
    String link(Cause cause) {
        Calibration curve = cause.detail().curve();
        if (curve != null) {
            return linksByResultOrCurve.getOrDefault(curve, "#results");
        }
        for (Result result : cause.detail().results()) {
            String link = link(result);
            if (link != null) {
                return link;
            }
        }
        return "#results";
    }

    /** A result does not say which plate's curve it was read from, so with several there is no link. */
    private @Nullable String link(Result result) {
        List<Calibration> curves = curvesByAnalyte.getOrDefault(result.analyte(), List.of());
        boolean onCurve = result.technique() == Result.Technique.CALIBRATION && curves.size() == 1;
        return linksByResultOrCurve.get(onCurve ? curves.get(0) : result);
    }
}
