package org.quantlims.internal.service.account;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.text.Normalizer;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** What is kept of a password. The state stores it as it is declared here, so its cost can rise in a later release. */
public record PasswordHash(String algorithm, int iterations, String salt, String hash) {
    private static final String ALGORITHM = "PBKDF2WithHmacSHA512";
    private static final int ITERATIONS = 220_000;
    private static final int BITS = 512;

    /** Stands in for a user who does not exist, so that the time of an answer does not tell who does. */
    public static final PasswordHash NOBODY = new PasswordHash(ALGORITHM, ITERATIONS, "nobody", "");

    public static PasswordHash of(String password) {
        return of(password, ITERATIONS);
    }

    public static PasswordHash of(String password, int iterations) {
        PasswordHash salted = new PasswordHash(ALGORITHM, iterations, Tokens.next(), "");
        return new PasswordHash(ALGORITHM, iterations, salted.salt(), salted.derive(password));
    }

    public boolean matches(String password) {
        return Tokens.same(hash, derive(password));
    }

    /** A terminal and a browser may compose a letter such as й differently. */
    private String derive(String password) {
        char[] letters = Normalizer.normalize(password, Normalizer.Form.NFKC).toCharArray();
        PBEKeySpec spec = new PBEKeySpec(letters, salt.getBytes(StandardCharsets.UTF_8), iterations, BITS);
        try {
            return HexFormat.of()
                    .formatHex(SecretKeyFactory.getInstance(algorithm)
                            .generateSecret(spec)
                            .getEncoded());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java lacks " + algorithm, e);
        }
    }
}
