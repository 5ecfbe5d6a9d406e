package org.geofuse.internal.operation;

import org.geofuse.internal.engine.Parameter;

/** What DescribeProcess and the command's help say about a parameter's values. Forms rely on the wording. */
public final class ParameterText {

    private ParameterText() {}

    /** The sentence that tells people and forms what a literal takes, where its allowed values do not. */
    public static String kindSentence(Parameter<?> literal) {
        return switch (literal.kind()) {
            case NUMBER -> " A number" + range(literal) + ".";
            case INTEGER -> " A whole number" + range(literal) + ".";
            case NUMBER_LIST -> " Numbers" + range(literal) + ", separated by commas.";
            case DOCUMENT -> " The text of a file.";
            case FLAG, CHOICE, TEXT -> "";
        };
    }

    private static String range(Parameter<?> literal) {
        return " from " + Parameter.plain(literal.minimum()) + " to " + Parameter.plain(literal.maximum());
    }
}
