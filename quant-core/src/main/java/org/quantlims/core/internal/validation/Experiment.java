package org.quantlims.core.internal.validation;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The experiments of ICH M10, as a lab names them. A name decides only what counts as missing, and never a figure. */
enum Experiment {
    ACCURACY("accura|precis|a ?& ?p|правильн|прецизион"),
    CARRY_OVER("carry|перенос"),
    HAEMOLYSED("ha?emoly|гемоли"),
    LIPAEMIC("lipa?em|lipid|липем|липид|хил[её]з"),
    LOT("\\blot|matrix|donor|source|\\bлот|сери[яи]|парти[яи]|матри[цч]|донор"),
    FREEZE_THAW("thaw|\\bf/?t(?!\\p{L})|размора|размороз|оттаив"),
    BENCH_TOP("bench|short.?term|room|кратко|комнат"),
    LONG_TERM("long.?term|долго|длител"),
    PROCESSED("processed|sampler|post.?prep|extract|автосамплер|автодозатор|экстракт|постпреп|обработан"),
    REINJECTION("re.?inject|повторн\\S* (ввод|инжек)|реинжек");

    private final Pattern words;

    Experiment(String words) {
        this.words = Pattern.compile(words, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);
    }

    boolean isNamedBy(@Nullable String name) {
        return name != null && words.matcher(name).find();
    }
}
