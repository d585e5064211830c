// Names, patterns, options and tokens.
grammar Words;

// Every token that is not a sign or a literal: so every keyword can be a name.
identifier
  : ~( '|' | ',' | ';' | '(' | ')' | '[' | ']' | '=' | '==' | '!=' | '<>' | '<' | '<=' | '>' | '>='
     | '+' | '-' | '*' | '/' | '%' | '.' | ':' | '?' | '->' | '!' | '^'
     | INTEGER | DECIMAL | AMOUNT | STRING | UNEXPECTED )
  ;

// Lists end as soon as they can, so that `by` or `as` after one is not taken for a name.
nameList : identifier (','? identifier)*? ;

// Tokens with no space between them, such as `prefix*`, `my-logs` or `10.0.0.1`.
word : wordStart ({glued()}? (wordStart | '-' | '+' | ':' | '/'))* ;

wordStart : identifier | INTEGER | DECIMAL | AMOUNT | '*' | '?' | '.' ;

text : STRING | ('-' | '+')? word ;

option : identifier '=' text ;

INTEGER : DIGIT+ ;
DECIMAL : (DIGIT+ '.' DIGIT* | '.' DIGIT+) EXPONENT? | DIGIT+ EXPONENT ;
AMOUNT : DIGIT+ ('.' DIGIT+)? [a-z] [a-z0-9_]* ;
STRING : '\'' ('\\' . | '\'\'' | ~['\\])* '\'' | '"' ('\\' . | '""' | ~["\\])* '"' ;
NAME : ((LETTER | PLACEHOLDER) PART* | QUOTED) ('.' (PART+ | QUOTED))* ;
SPACE : ([ \t\r\n\u00A0\uFEFF]+ | '//' ~[\r\n]* | '/*' .*? '*/') -> skip ;
UNEXPECTED : . ;

fragment DIGIT : [0-9] ;
fragment EXPONENT : 'e' [+-]? DIGIT+ ;
// Not \p{L}: to load its hundreds of ranges would add a tenth to the time of a small query.
fragment LETTER : [a-z_@$] | NOT_ASCII {isLetter(_input.LA(-1))}? ;
fragment PART : LETTER | DIGIT | NOT_ASCII {isNumberOrMark(_input.LA(-1))}? | '{' DIGIT* '}' | PLACEHOLDER ;
fragment NOT_ASCII options { caseInsensitive = false; } : [\u0080-\u{10FFFF}] ;
fragment PLACEHOLDER : '<<' [a-z0-9_]+ '>>' ;
fragment QUOTED : '`' ('``' | ~'`')* '`' ;
