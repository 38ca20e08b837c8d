package dev.isodiff.reference;

import org.jspecify.annotations.Nullable;

/**
 * A notice or a warning.
 *
 * @param statement which of its request's statements raised it, counted from 0
 */
public record NoticeResponse(
    String severity, String message, @Nullable String detail, int statement) {}
