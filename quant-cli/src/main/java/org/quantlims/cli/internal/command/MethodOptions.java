package org.quantlims.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.core.Method;
import picocli.CommandLine.Option;

/** The options that make up a method. */
public final class MethodOptions {
    @Option(names = "--method", paramLabel = "FILE", description = "The method, in YAML.")
    private @Nullable Path file;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Set one key of the method, as in --set calibration.weight=1/x. May be repeated.")
    private List<String> settings = new ArrayList<>();

    public Method load() {
        Method method = file == null ? Method.defaults() : Method.load(file);
        for (String setting : settings) {
            int equals = setting.indexOf('=');
            if (equals < 1) {
                throw Errors.at("--set", "set.form", QuantException.quote(setting));
            }
            method = method.withSetting(setting.substring(0, equals).strip(), setting.substring(equals + 1));
        }
        return method;
    }
}
