package org.quantlims.api.validation;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Status;

/**
 * What several runs show of a method. It never says that the method is validated: that is for a person to sign.
 *
 * @param status {@code FAILED} if a figure misses its limit; {@code WARNING} if something is missing or there is a warning
 * @param warnings what a reviewer must know of the runs, such as that their methods differ
 * @param analytes each analyte that has a curve, in the order of the input
 * @param runs the runs: by their time if all have one, else as they were given
 * @param methods the different methods in force, each as a method file has it
 * @param version the version of Quant that computed this
 * @param language the language of the sentences, which a writer for people follows
 * @param guideline the guideline by which experiments are listed as missing
 */
public record Validation(
        Status status,
        List<String> warnings,
        List<Analyte> analytes,
        List<Run> runs,
        List<Map<String, Object>> methods,
        String version,
        Locale language,
        Guideline guideline) {
    /** Copies the lists. */
    public Validation {
        warnings = List.copyOf(warnings);
        analytes = List.copyOf(analytes);
        runs = List.copyOf(runs);
        methods = List.copyOf(methods);
    }

    /** Makes a validation with the components of release 1.1.0. */
    public Validation(
            Status status,
            List<String> warnings,
            List<Analyte> analytes,
            List<Run> runs,
            List<Map<String, Object>> methods,
            String version,
            Locale language) {
        this(status, warnings, analytes, runs, methods, version, language, Guideline.M10);
    }

    /**
     * One run.
     *
     * @param name its name, which no other run has
     * @param acquired the time of its first injection, if the rows have one
     * @param method the number of its method among {@link Validation#methods}, from 1
     * @param inputs the files that it was read from
     */
    public record Run(String name, @Nullable LocalDateTime acquired, int method, List<InputFile> inputs) {
        /** Copies the list. */
        public Run {
            inputs = List.copyOf(inputs);
        }
    }

    /**
     * The figures of one analyte.
     *
     * @param analyte its name
     * @param unit the unit of its concentrations, if one is named
     * @param status its verdict
     * @param missing sentences on what ICH M10 asks for and these runs do not show
     * @param groups its QCs, in the order of the input
     * @param blanks its blanks that belong to an experiment
     * @param curves its curves, those of rejected runs too
     * @param standards its levels of standards, from the lowest up
     * @param controls its controls that have the lab's own limits
     */
    public record Analyte(
            String analyte,
            @Nullable String unit,
            Status status,
            List<String> missing,
            List<QcGroup> groups,
            List<Blank> blanks,
            List<Fit> curves,
            List<Level> standards,
            List<ControlChart> controls) {
        /** Copies the lists. */
        public Analyte {
            missing = List.copyOf(missing);
            groups = List.copyOf(groups);
            blanks = List.copyOf(blanks);
            curves = List.copyOf(curves);
            standards = List.copyOf(standards);
            controls = List.copyOf(controls);
        }

        /** Makes an analyte's figures with the components of release 1.1.0. */
        public Analyte(
                String analyte,
                @Nullable String unit,
                Status status,
                List<String> missing,
                List<QcGroup> groups,
                List<Blank> blanks,
                List<Fit> curves,
                List<Level> standards) {
            this(analyte, unit, status, missing, groups, blanks, curves, standards, List.of());
        }
    }

    /**
     * A blank against the lowest standard of its run.
     *
     * @param experiment the experiment that it belongs to
     * @param run its run's name
     * @param sample its name
     * @param response its response in per cent of that standard's, 0 with no peak; null if it cannot be measured
     * @param internalStandard the same of the internal standard; null if there is none, or it was added to this blank
     * @param passed whether they are at most 20 and 5
     */
    public record Blank(
            String experiment,
            String run,
            String sample,
            @Nullable Double response,
            @Nullable Double internalStandard,
            boolean passed) {}

    /**
     * The curve of one run. A term that it lacks is null.
     *
     * @param run the run's name
     * @param status the curve's verdict in that run
     * @param counted whether it is in the figures: a rejected run is only if its QCs alone failed it
     * @param flags its warnings and failures, in the run's language
     * @param model the name of its model
     * @param weight the name of its weight
     * @param intercept the constant term
     * @param slope the linear term
     * @param curvature the quadratic term
     * @param r2 R² about the mean response
     * @param endogenous the analyte's own level in the matrix of the standards, if they are in the real one
     * @param standards how many standards it has
     * @param standardsPassed how many of them are in the fit and within their limit
     */
    public record Fit(
            String run,
            Status status,
            boolean counted,
            List<Flag> flags,
            String model,
            String weight,
            @Nullable Double intercept,
            @Nullable Double slope,
            @Nullable Double curvature,
            @Nullable Double r2,
            @Nullable Double endogenous,
            int standards,
            int standardsPassed) {
        /** Copies the list. */
        public Fit {
            flags = List.copyOf(flags);
        }
    }

    /**
     * The standards of one level that are in the fits of the counted runs, read back.
     *
     * @param nominal their concentration
     * @param count their number
     * @param mean the mean found
     * @param accuracy their mean accuracy in per cent
     * @param cv their coefficient of variation in per cent; null for one value
     */
    public record Level(
            double nominal,
            int count,
            double mean,
            double accuracy,
            @Nullable Double cv) {}
}
