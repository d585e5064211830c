package io.pplflink.internal.execution;

import io.pplflink.diagnostic.PplException;
import java.net.ConnectException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.errors.RetriableException;

/**
 * Why a task failed, as far as its stack trace tells. That is all that a cluster's client gets.
 *
 * @param words one line for a person
 * @param isOutage whether something did not answer, which may end by itself
 */
record FailureCause(String words, boolean isOutage) {
  private static final int LONGEST = 400;
  private static final String CAUSED_BY = "Caused by: ";
  private static final String OWN = PplException.class.getName() + ": ";
  private static final Pattern PACKAGE = Pattern.compile("\\b(?:[a-z][a-z0-9]*+\\.){2,}+(?=[A-Z])");
  private static final Pattern KAFKA_ERROR =
      Pattern.compile("org\\.apache\\.kafka\\.[a-z.]++[A-Z]\\w*Exception");
  private static final Pattern OUTAGE =
      Pattern.compile(
          "(?i)time ?out(?![.\\w])|TimeoutException|timed out|checkpoint expired|connect(?!or)|socket"
              + "|UnknownHost|resolv|reach|NoRouteToHost|broken pipe|unavailable|not ?available"
              + "|NoResourceAvailable|TaskManager|TaskExecutor|slot .* (removed|released)|leader"
              + "|PartitionNotFound|Transport|SdkClient|status code: (5\\d\\d|429)|SafeMode|Standby");

  static FailureCause of(String stackTrace) {
    List<String> chain =
        (CAUSED_BY + stackTrace)
            .lines()
            .filter(line -> line.startsWith(CAUSED_BY))
            .map(line -> line.substring(CAUSED_BY.length()))
            .toList();
    String words =
        chain.stream()
            .filter(line -> line.contains(OWN))
            .map(line -> line.substring(line.lastIndexOf(OWN) + OWN.length()))
            .findFirst()
            .orElseGet(() -> plain(innermost(chain)));
    return new FailureCause(
        words.length() > LONGEST ? words.substring(0, LONGEST) + "..." : words,
        chain.stream().anyMatch(line -> OUTAGE.matcher(plain(line)).find() || isRetriable(line)));
  }

  /** The same for two failures that differ only in their offsets, times and ids. */
  String kind() {
    return words.replaceAll("\\p{Alnum}*\\d\\p{Alnum}*|\\b\\p{XDigit}{4,}\\b", "#");
  }

  /** Java's own words for a refused connection lack the address, which its caller adds. */
  private static String innermost(List<String> chain) {
    int last = chain.size() - 1;
    boolean refused = last > 0 && chain.get(last).contains(ConnectException.class.getName());
    return chain.get(refused ? last - 1 : last);
  }

  private static String plain(String line) {
    return PACKAGE.matcher(line).replaceAll("").replace("SerializedThrowable: ", "");
  }

  private static boolean isRetriable(String line) {
    for (Matcher name = KAFKA_ERROR.matcher(line); name.find(); ) {
      try {
        Class<?> error = Class.forName(name.group(), false, FailureCause.class.getClassLoader());
        if (RetriableException.class.isAssignableFrom(error)) {
          return true;
        }
      } catch (ClassNotFoundException ofAnotherVersion) {
        // Its name and its message have to tell.
      }
    }
    return false;
  }
}
