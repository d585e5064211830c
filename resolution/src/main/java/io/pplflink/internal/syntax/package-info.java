/** The syntax tree: a record for each command. */
package io.pplflink.internal.syntax;
