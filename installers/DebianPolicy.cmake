# Gives the staged files the copyright, the changelog and the compression that Debian's policy asks for.

set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
set(doc ${share}/doc/${CPACK_PACKAGE_NAME})

file(READ ${doc}/LICENSE licence)
if(EXISTS ${CPACK_TEMPORARY_DIRECTORY}/usr/bin/axon-workbench)
    string(APPEND licence "\nThe program axon-workbench links Qt Charts, and so is under the GNU General Public\n"
        "License, version 3: see /usr/share/common-licenses/GPL-3.\n")
endif()
file(WRITE ${doc}/copyright "${licence}\nThe libraries that it uses are listed in docs/installing.md.\n")

string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${doc}/changelog "${CPACK_PACKAGE_NAME} (${CPACK_PACKAGE_VERSION}) stable; urgency=medium

  * Version ${CPACK_PACKAGE_VERSION}.

 -- ${CPACK_PACKAGE_CONTACT}  ${date}
")

file(GLOB pages ${share}/man/man1/*.1)
execute_process(COMMAND gzip -9n ${doc}/changelog ${pages} COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND chmod -R u+w,go+rX,go-w ${CPACK_TEMPORARY_DIRECTORY}/usr COMMAND_ERROR_IS_FATAL ANY)
