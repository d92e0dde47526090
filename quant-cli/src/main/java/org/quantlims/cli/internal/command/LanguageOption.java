package org.quantlims.cli.internal.command;

import java.util.Locale;
import picocli.CommandLine.Option;

/** The language of what people read. */
public final class LanguageOption {
    enum Language {
        EN,
        RU;

        Locale locale() {
            return Locale.forLanguageTag(name());
        }
    }

    @Option(names = "--lang", paramLabel = "en|ru", description = "The language of the text, the report and the flags.")
    private Language language = Language.EN;

    public Locale locale() {
        return language.locale();
    }
}
