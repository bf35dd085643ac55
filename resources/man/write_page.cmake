# Fills `template` with the commands or options that `executable --help` lists, and writes `page`.gz.

execute_process(COMMAND ${executable} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
string(REGEX REPLACE ".*\nSubcommands:\n" "\n" help "${help}")
string(REGEX REPLACE ".*\nOptions:\n" "\n" help "${help}")
string(REGEX REPLACE "\n\n.*" "" help "${help}")
string(REPLACE "\\" "\\e" help "${help}")
string(REPLACE "-" "\\-" help "${help}")
string(REGEX REPLACE "\n    +" "  " help "${help}")
string(REGEX REPLACE "\n  (([^ \n]| [^ \n])+)  +" "\n.TP\n.B \\1\n\\\\&" help "${help}")
string(REGEX REPLACE "  +" " " help "${help}")
string(STRIP "${help}" LISTED)
configure_file(${template} ${page} @ONLY)
execute_process(COMMAND gzip -9nf ${page} COMMAND_ERROR_IS_FATAL ANY)
