/** The lexer and parser that ANTLR generates from {@code src/main/antlr4}. */
package io.pplflink.internal.grammar;
