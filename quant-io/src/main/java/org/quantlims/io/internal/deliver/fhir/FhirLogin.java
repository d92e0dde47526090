package org.quantlims.io.internal.deliver.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Settings;

/** A user with a password, a token, or neither. The file is read for each request, so that it can be renewed. */
final class FhirLogin {
    private static final String USER = "user";
    private static final String PASSWORD = "passwordFile";
    private static final String TOKEN = "tokenFile";

    private final String user;
    private final @Nullable Path file;

    /** The value of the Authorization header, which is empty without a login, and the texts that no message may show. */
    record Credentials(String header, List<String> secrets) {
        String hide(String text) {
            String hidden = text;
            for (String secret : secrets) {
                hidden = hidden.replace(secret, "***");
            }
            return hidden;
        }

        @Override
        public String toString() {
            return "***";
        }
    }

    FhirLogin(Settings settings, BaseUrl base) {
        boolean token = settings.has(TOKEN);
        boolean password = settings.has(PASSWORD);
        user = password ? settings.text(USER) : settings.text(USER, "");
        if (token && !user.isEmpty()) {
            throw settings.error(TOKEN, "there are two logins", "Give either user and passwordFile, or tokenFile");
        }
        if (user.contains(":")) {
            throw settings.error(USER, "HTTP cannot carry a name with a colon", "Use another account, or tokenFile");
        }
        String key = token ? TOKEN : PASSWORD;
        file = token || !user.isEmpty() ? settings.path(key) : null;
        if (file != null && !base.isHttps() && !base.isLoopback()) {
            throw settings.error(key, "the login would cross the network unencrypted", "Use a url with https");
        }
    }

    Credentials read() throws UnreachableException {
        if (file == null) {
            return new Credentials("", List.of());
        }
        String secret;
        try {
            // Notepad may start a file with a byte order mark.
            secret = Files.readString(file)
                    .replace("\uFEFF", "")
                    .lines()
                    .findFirst()
                    .orElse("");
        } catch (IOException e) {
            throw new UnreachableException("the login cannot be read from " + file + " ("
                    + e.getClass().getSimpleName() + ")");
        }
        if (secret.isBlank()) {
            throw new UnreachableException("the first line of " + file + " is empty");
        }
        if (!user.isEmpty()) {
            String encoded = Base64.getEncoder().encodeToString((user + ":" + secret).getBytes(UTF_8));
            return new Credentials("Basic " + encoded, List.of(encoded, secret));
        }
        String token = secret.strip();
        if (!token.matches("[!-~]+")) {
            throw new UnreachableException("the first line of " + file + " must be the token alone, in ASCII");
        }
        return new Credentials("Bearer " + token, List.of(token));
    }
}
