# The last lines of a build. scripts/build repeats them at its end, where they will be seen.
file(REMOVE ${PROJECT_BINARY_DIR}/notice.txt)

function(add_notice text)
  message(STATUS "${text}")
  file(APPEND ${PROJECT_BINARY_DIR}/notice.txt "${text}\n")
endfunction()

# leave_out(PART OPTION NEEDS) says that an optional part is not built, and why. OPTION may be empty.
function(leave_out part option needs)
  if(option AND NOT ${option})
    add_notice("Built without ${part}, as ${option} is off.")
  else()
    add_notice("Built without ${part}: it needs ${needs}.")
  endif()
endfunction()
