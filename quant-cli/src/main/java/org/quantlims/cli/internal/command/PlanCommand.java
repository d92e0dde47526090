package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.core.AdditionPlan;
import org.quantlims.core.Formats;
import org.quantlims.io.Documents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Says what to pipette for a standard-addition series. */
@Command(
        name = "plan",
        sortOptions = false,
        description = "Say what to pipette: the fewest additions that give an interval as narrow as you need.",
        footer = {
            "",
            "Exits with 1 if 30 injections do not reach the target.",
            "",
            "Example:",
            "  quant plan --expected 100 --rsd 3 --target 10 --series 20"
        })
public final class PlanCommand implements Callable<Integer> {
    private static final double USUAL_RANGE = 4;

    private final Console console;

    @Option(
            names = "--expected",
            required = true,
            paramLabel = "LEVEL",
            description = "The concentration that you expect, in any unit.")
    private double expected;

    @Option(
            names = "--rsd",
            required = true,
            paramLabel = "PERCENT",
            description = "The repeatability of one portion's response.")
    private double rsd;

    @Option(
            names = "--target",
            required = true,
            paramLabel = "PERCENT",
            description = "The 95 %% half-width that you need.")
    private double target;

    @Option(
            names = "--max-added",
            paramLabel = "LEVEL",
            description = "The addition at which linearity ends; four times the expected level by default.")
    private @Nullable Double maxAdded;

    @Option(
            names = "--series",
            paramLabel = "N",
            description = "How many samples of the run will share their noise; 1 by default.")
    private int series = 1;

    @Mixin
    private final FormatOption format = new FormatOption();

    @Inject
    PlanCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        AdditionPlan plan =
                AdditionPlan.of(expected, rsd, target, maxAdded == null ? USUAL_RANGE * expected : maxAdded, series);
        if (format.isJson()) {
            Formats.writeJson(console.out(), plan);
        } else {
            print(plan);
        }
        return plan.reachesTarget() ? ExitCode.DONE : ExitCode.CHECK_FAILED;
    }

    private void print(AdditionPlan plan) throws IOException {
        Double width = plan.relativeHalfWidth();
        String gives = width == null
                ? "no bounded interval"
                : "about ± "
                        + plain(new BigDecimal(width).round(new MathContext(2)).doubleValue()) + " %";
        console.print(plan.additions().size() + " injections "
                + (series > 1 ? "for each of " + series + " samples " : "") + "give " + gives
                + (plan.reachesTarget()
                        ? ".\n\n"
                        : ", and miss the target of " + plain(target)
                                + " %.\nA larger --max-added or a smaller --rsd would help.\n\n"));
        Map<Double, Integer> portions = new TreeMap<>();
        plan.additions().forEach(added -> portions.merge(added, 1, Integer::sum));
        Documents.table(
                "nn",
                List.of("Addition", "Portions"),
                portions.entrySet().stream()
                        .map(level ->
                                List.of(plain(level.getKey()), level.getValue().toString()))
                        .toList(),
                1,
                console.out());
        console.print(
                "\nPrepare each portion by itself: injecting a vial again does not count.\nRun the series with\n ");
        for (Map.Entry<String, Object> group : plan.method().entrySet()) {
            for (Map.Entry<?, ?> key : ((Map<?, ?>) group.getValue()).entrySet()) {
                console.print(" --set " + group.getKey() + "." + key.getKey() + "=" + key.getValue());
            }
        }
        console.print("\n");
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
