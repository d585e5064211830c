// From the tightest binding to the loosest. Function names are not keywords.
grammar Expressions;

expression
  : sign=('-' | '+') expression                                                   # signed
  | expression operator=('*' | '/' | '%') expression                              # binary
  | expression operator=('+' | '-') expression                                    # binary
  | expression not='not'? 'in' subsearch                                          # inSubsearch
  | expression not='not'? 'in' ('(' items ')' | '[' items ']')                    # inList
  | expression not='not'? 'between' bound 'and' bound                             # between
  | expression 'is' not='not'? 'null'                                             # isNull
  | expression not='not'? operator=('like' | 'ilike' | 'regexp' | 'contains') expression # match
  | expression operator=('=' | '==' | '!=' | '<>' | '<' | '<=' | '>' | '>=') expression  # binary
  | ('not' | '!') expression                                                      # negated
  | expression operator='and' expression                                          # binary
  | expression operator='xor' expression                                          # binary
  | expression operator='or' expression                                           # binary
  | primary                                                                       # simple
  ;

// Arithmetic only, so that the `and` of `between` is not a conjunction.
bound
  : '-' bound
  | bound operator=('*' | '/' | '%') bound
  | bound operator=('+' | '-') bound
  | primary
  ;

items : expression (',' expression)* ;

primary
  : literal                                                  # constant
  | type=('date' | 'time' | 'timestamp') STRING              # typedConstant
  | parameter                                                # boundValue
  | 'interval' bound identifier                              # interval
  | AMOUNT                                                   # amount
  | 'cast' '(' expression 'as' typeName ')'                  # cast
  | 'exists' subsearch                                       # exists
  | subsearch                                                # scalarSubsearch
  | '(' items ')'                                            # parenthesized
  | call                                                     # called
  | identifier                                               # named
  ;

literal : STRING | INTEGER | DECIMAL | 'true' | 'false' | 'null' ;

parameter : ':' identifier ;

typeName : identifier ('<' typeName '>')? ;

call
  : keyword='position' '(' bound 'in' bound ')'
  | fullText=('multi_match' | 'query_string' | 'simple_query_string')
    '(' '[' searchedField (',' searchedField)* ']' (',' argument)* ')'
  | identifier '(' ('*' | argument ((',' | 'else' | 'from' | 'for') argument)*)? ')'
  ;

// The weight only ranks results, so it is dropped.
searchedField : (STRING | word) ('^'? (INTEGER | DECIMAL))? ;

argument
  : (identifier | '(' identifier (',' identifier)* ')') '->' expression  # lambda
  | expression                                                           # plain
  | INTEGER identifier                                                   # spacedAmount
  ;
