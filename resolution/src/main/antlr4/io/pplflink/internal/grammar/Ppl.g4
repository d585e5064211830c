// A keyword is written where it is used, and is never reserved: see `identifier`.
grammar Ppl;

options { caseInsensitive = true; }

import TypeStatements, SearchTerms, RowCommands, FieldCommands, GroupCommands, PivotCommands, SeriesCommands,
  InputCommands, Expressions, Words;

@parser::members {
  /** Whether the next token follows the last with no space between. */
  private boolean glued() {
    return _input.LT(-1).getStopIndex() + 1 == _input.LT(1).getStartIndex();
  }
}

@lexer::members {
  /** A character that this Java does not know may be a letter of a later Unicode. */
  private static boolean isLetter(int character) {
    return Character.isLetter(character) || !Character.isDefined(character);
  }

  private static boolean isNumberOrMark(int character) {
    return switch (Character.getType(character)) {
      case Character.DECIMAL_DIGIT_NUMBER, Character.LETTER_NUMBER, Character.OTHER_NUMBER,
          Character.NON_SPACING_MARK, Character.ENCLOSING_MARK, Character.COMBINING_SPACING_MARK -> true;
      default -> false;
    };
  }
}

script : (statement ';')* (statement | explain? pipeline) ';'? EOF ;

// OpenSearch's modes all give the same plan here.
explain : 'explain' ('standard' | 'simple' | 'cost' | 'extended')? ;

wholeExpression : expression EOF ;

pipeline : '|'? (command | sourced) ('|' command)* ;

subsearch : '[' pipeline ']' ;

command
  : searchCommand
  | rowCommand
  | fieldCommand
  | groupCommand
  | pivotCommand
  | seriesCommand
  | inputCommand
  ;
