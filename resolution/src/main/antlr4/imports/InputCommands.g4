// Commands that bring in a second input.
grammar InputCommands;

inputCommand
  : joinType? 'join' (option ','?)* joinTarget                                              # joinCommand
  | 'lookup' sourceName mappings (how=('replace' | 'append' | 'output') mappings)?  # lookupCommand
  | 'append' subsearch                                                               # appendCommand
  | 'appendpipe' subsearch                                                           # appendpipeCommand
  | 'appendcol' option* subsearch                                                    # appendcolCommand
  | 'multisearch' subsearch+                                                         # multisearchCommand
  | 'union' option* dataset (','? dataset)*                                          # unionCommand
  ;

joinType : 'inner' | 'cross' | 'left'? ('semi' | 'anti') | ('left' | 'right' | 'full') 'outer'? ;

// With no subsearch, the last name is the source and those before it are the keys.
joinTarget
  : ('on' | 'where') expression dataset
  | (sourceName ','?)*? subsearch? ('as' identifier)?
  ;

mappings : mapping (','? mapping)*? ;

mapping : identifier ('as' identifier)? ;
