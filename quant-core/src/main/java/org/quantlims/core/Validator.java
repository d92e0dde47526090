package org.quantlims.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.validation.Guideline;
import org.quantlims.api.validation.Validation;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.validation.Study;

/**
 * Takes the runs of a method's validation, or of its routine use, and gives the figures over all of them. It keeps
 * only their standards, QCs and blanks. It is not thread-safe.
 *
 * <pre>{@code
 * Validator validator = new Validator(quant, Locale.ENGLISH);
 * validator.add("day 1", RunRecord.open(Path.of("day1/result.json")));
 * validator.add("day 2", quant.run(job));
 * Validation validation = validator.result();
 * }</pre>
 */
public final class Validator {
    private final Quant quant;
    private final Locale language;
    private final Study study = new Study();

    /** Starts a validation whose sentences are in Russian, or else in English. */
    public Validator(Quant quant, Locale language) {
        this.quant = quant;
        this.language = Text.language(language);
    }

    /**
     * Adds a run.
     *
     * @param name what to call it
     * @param run its result
     * @throws QuantException if it has no curve, was added before, or has an analyte in another unit than the others
     */
    public void add(String name, RunResult run) {
        try {
            study.add(name, run, Method.of(run.provenance().method()).checked());
        } catch (QuantException e) {
            throw e.in(language);
        }
    }

    /**
     * Adds a stored run, as its own method and the rules of its release give it.
     *
     * @param name what to call it
     * @param record its record
     * @throws QuantException if it does not verify, or as for a result
     */
    public void add(String name, RunRecord record) {
        List<String> first = new ArrayList<>();
        Verification verification = quant.verify(record, difference -> {
            if (first.isEmpty()) {
                first.add(difference);
            }
        });
        if (verification.differences() > 0) {
            throw Study.unverified(record.name(), verification.differences(), first.get(0))
                    .in(language);
        }
        add(name, verification.run());
    }

    /** {@return the figures of the runs that were added, which must be one or more} */
    public Validation result() {
        return result(Guideline.M10);
    }

    /**
     * Computes the figures of the runs that were added, which must be one or more.
     *
     * @param guideline the guideline whose experiments are listed as missing, if the runs lack them
     * @return the figures
     */
    public Validation result(Guideline guideline) {
        return study.result(guideline, language);
    }
}
