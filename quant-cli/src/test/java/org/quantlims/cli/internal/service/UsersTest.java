package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import org.quantlims.internal.service.account.QuickAccounts;

class UsersTest {
    @TempDir
    Path folder;

    private static Cli add(Site site, String name, String input) {
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)));
        try {
            return Cli.run("users", "add", site.config, name);
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void anAddedUserLogsInAndOnlyASlowHashIsKept() throws IOException {
        try (ReviewSite review = new ReviewSite(folder, "")) {
            Site site = review.site;
            assertThat(add(site, "аналитик", "\uFEFFмой пароль\r\nmore\n").exit())
                    .isZero();

            assertThat(review.visitor().logIn("Аналитик", "мои\u0306 пароль").status())
                    .isEqualTo(303);
            StringBuilder stored = new StringBuilder();
            for (String name : site.files("state")) {
                stored.append(
                        name.endsWith("-shm") || name.endsWith(".lock")
                                ? ""
                                : new String(
                                        Files.readAllBytes(folder.resolve("state/" + name)), StandardCharsets.UTF_8));
            }
            assertThat(stored.indexOf("\"iterations\":220000")).isNotNegative();
            assertThat(stored.indexOf("пароль")).isNegative();
            if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                assertThat(PosixFilePermissions.toString(
                                Files.getPosixFilePermissions(folder.resolve("state/quant.db"))))
                        .isEqualTo("rw-r-----");
            }
            assertThat(Cli.run("users", "remove", site.config, "second").exit()).isZero();
            assertThat(Cli.run("users", "list", site.config).out()).isEqualTo("first\nаналитик\n");
            assertThat(site.journal("user-added").get(2).get("user").asString()).isEqualTo("аналитик");
            assertThat(site.journal("user-removed")).hasSize(1);
        }
    }

    @Test
    void badNamesAndPasswordsAreRefused() throws IOException {
        Site site = new Site(folder);
        assertThat(Cli.run("users", "list", site.config).err()).contains("no users", "The workbench is off");
        assertThat(add(site, "a", "").err()).contains("too short");
        assertThat(add(site, "a", "x".repeat(100_000)).err()).contains("too long");
        assertThat(add(site, "<b>", ReviewSite.PASSWORD).err()).contains("not allowed");
        assertThat(Cli.run("users", "remove", site.config, "a").exit()).isEqualTo(2);
        assertThat(folder.resolve("state")).doesNotExist();

        QuickAccounts.add(folder.resolve("state"), "a", ReviewSite.PASSWORD);
        assertThat(add(site, "A", ReviewSite.PASSWORD).err()).contains("this user exists");
    }
}
