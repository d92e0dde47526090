package com.example.lab;

import java.nio.file.Path;
import org.quantlims.api.result.Result;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;

/** Prints the results of the file that its argument names. */
public final class PrintResults {
    public static void main(String[] args) {
        Quant quant = Quant.create();
        for (Result result : quant.run(quant.read(Path.of(args[0])), Method.defaults()).results()) {
            System.out.println(result.sample() + " " + result.reported() + " " + result.status());
        }
    }
}
