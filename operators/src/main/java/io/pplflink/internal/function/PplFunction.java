package io.pplflink.internal.function;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a static method as a function. Its Javadoc is its entry in the reference, its example is
 * a test, and its signature says the rest.
 *
 * <ul>
 *   <li>An argument is read as the parameter's type (see {@code ValueKind}). If it is null or does
 *       not fit, so is the result, unless the parameter is {@code @Nullable}.
 *   <li>An enum takes a bare word. A class with a static {@code compile(String)} or {@code
 *       compile(String, Limits)} takes text, which is compiled once if it is constant. {@code
 *       Predicate}, {@code Function} and {@code BiFunction} take lambdas. A first parameter of type
 *       {@link Now} or {@link RowsTime} takes no argument, nor does a {@code ZoneId} after {@code
 *       Now}, which is the source's zone.
 *   <li>A text that a parameter of a time's type takes, or one named {@code time}, is read in the
 *       source's zone.
 *   <li>A result that is a {@code Number} has the widest type of the {@code Number} arguments, and
 *       a type variable stands for the common type of its arguments.
 *   <li>A method that returns an {@code Expr} or an {@code Aggregator} runs when planning. It gets
 *       each {@code Expr} argument unevaluated, and the others must be constants.
 *   <li>To reject a value, throw {@code IllegalArgumentException}: the result is null, and the
 *       message is reported.
 * </ul>
 *
 * <p>Methods of one class may share a name. The one that converts its arguments least is called.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface PplFunction {
  /** The name, in lower case. */
  String name();

  /** Other names for the same function. */
  String[] aliases() default {};

  /** An expression that calls it. */
  String example();

  /** The value of the example, as it is printed. */
  String gives();

  /** False if equal arguments can give different results, so that no call is made when planning. */
  boolean repeatable() default true;
}
