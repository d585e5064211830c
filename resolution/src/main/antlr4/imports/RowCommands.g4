// Commands that work on one row at a time.
grammar RowCommands;

rowCommand
  : 'where' expression                                                      # whereCommand
  | 'eval' assignment (',' assignment)*                                     # evalCommand
  | ('fields' | 'table') sign=('+' | '-')? fieldItem (','? fieldItem)*      # fieldsCommand
  | 'rename' renaming (','? renaming)*                                      # renameCommand
  | 'spath' spathArgument*                                                  # spathCommand
  | 'extract' option*                                                       # extractCommand
  | 'fillnull' filling?                                                     # fillnullCommand
  | 'replace' replacement (',' replacement)* 'in' nameList                  # replaceCommand
  | 'flatten' identifier ('as' ('(' nameList ')' | nameList))?              # flattenCommand
  | ('expand' | 'mvexpand') identifier ('as' identifier)? option*           # expandCommand
  ;

assignment : identifier '=' expression ;

fieldItem
  : 'nested' '(' field=identifier (',' path=identifier)? ')' ('as' alias=identifier)?
  | word
  ;

renaming : word 'as' word ;

spathArgument : option | text ;

filling
  : 'with' expression ('in' nameList)?
  | 'value' '=' expression nameList?
  | 'using' assignment (',' assignment)*
  ;

replacement : STRING 'with' STRING ;
