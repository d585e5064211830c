// Commands that group, order or count rows.
grammar GroupCommands;

groupCommand
  : 'stats' aggregation                                                     # statsCommand
  | 'eventstats' aggregation                                                # eventstatsCommand
  | 'sort' (minus='-'? INTEGER)? sortKey (',' sortKey)*                     # sortCommand
  | 'reverse'                                                               # reverseCommand
  | 'head' count=INTEGER? ('from' offset=INTEGER)?                          # headCommand
  | 'dedup' INTEGER? option* nameList option*                               # dedupCommand
  | ('top' | 'rare') INTEGER? option* nameList ('by' nameList)? option*     # topCommand
  | 'window' AMOUNT? option*                                                # windowCommand
  | 'fieldsummary' option*                                                  # fieldsummaryCommand
  | 'drift' option* ('by' nameList option*)?                                # driftCommand
  ;

aggregation
  : option* aggregates+=term (','? aggregates+=term)*? ('by' keys+=term (','? keys+=term)*)? option*
  ;

// An aggregate or a group's key.
term : (call | name=identifier) ('as' alias=identifier)? ;

sortKey : sign=('+' | '-')? (reading=identifier '(' field=identifier ')' | field=identifier) direction=identifier? ;
