package io.pplflink.internal.value;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The offsets that abbreviations such as {@code CET} stand for. */
final class ZoneAbbreviations {
  /** Hours east of UTC. Of several, the first is the usual one. */
  private static final String TABLE =
      """
      UT 0, WET 0, WEST 1, BST 1 6, CET 1, CEST 2, MET 1, MEST 2, MEZ 1, MESZ 2, EET 2, EEST 3,
      MSK 3, MSD 4, TRT 3, IDT 3, WAT 1, CAT 2, SAST 2, EAT 3, GST 4, IRST 3.5, PKT 5, NPT 5.75,
      IST 5.5 1 2, ICT 7, WIB 7, WITA 8, WIT 9, HKT 8, SGT 8, MYT 8, PHT 8, JST 9, KST 9, AWST 8,
      ACST 9.5, ACDT 10.5, AEST 10, AEDT 11, NZST 12, NZDT 13, NST -3.5, NDT -2.5, AST -4 3,
      ADT -3, EST -5, EDT -4, CST -6 8, CDT -5, MST -7, MDT -6, PST -8 8, PDT -7, AKST -9,
      AKDT -8, HST -10, HDT -9, BRT -3, BRST -2, ART -3, UYT -3, CLT -4, CLST -3, COT -5, PET -5
      """;

  /** These have no usual meaning: CST is as common in China as in Chicago. */
  private static final Set<String> AMBIGUOUS = Set.of("CST", "IST", "AST");

  private static final Map<String, List<ZoneOffset>> OFFSETS = read();

  private ZoneAbbreviations() {}

  /** The meaning that the zone itself has around that time, or else the usual one; or null. */
  static @Nullable ZoneOffset offset(String abbreviation, LocalDateTime local, ZoneId zone) {
    List<ZoneOffset> meanings = OFFSETS.get(abbreviation);
    if (meanings == null || meanings.size() == 1) {
      return meanings == null ? null : meanings.get(0);
    }
    ZoneOffset current = zone.getRules().getOffset(local);
    ZoneOffset standard = zone.getRules().getStandardOffset(local.toInstant(current));
    for (ZoneOffset own : List.of(standard, current)) {
      if (meanings.contains(own)) {
        return own;
      }
    }
    return AMBIGUOUS.contains(abbreviation) ? null : meanings.get(0);
  }

  static boolean isAmbiguous(String abbreviation) {
    return AMBIGUOUS.contains(abbreviation);
  }

  private static Map<String, List<ZoneOffset>> read() {
    Map<String, List<ZoneOffset>> offsets = new HashMap<>();
    for (String entry : TABLE.split(",", -1)) {
      List<String> words = List.of(entry.strip().split(" "));
      offsets.put(
          words.get(0),
          words.stream()
              .skip(1)
              .map(hours -> ZoneOffset.ofTotalSeconds((int) (Double.parseDouble(hours) * 3600)))
              .toList());
    }
    return Map.copyOf(offsets);
  }
}
