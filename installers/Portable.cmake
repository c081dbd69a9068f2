# Makes `name`.tar.gz in the `build` folder's packages/: the programs with Qt, for users who cannot install.
# `plugins` is Qt's folder of them.
cmake_minimum_required(VERSION 3.25)

set(root ${build}/installers/${name})
file(REMOVE_RECURSE ${root})
execute_process(COMMAND ${CMAKE_COMMAND} --install ${build} --prefix ${root} --component programs --strip
    OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)

set(modules iconengines/libqsvgicon.so imageformats/libqjpeg.so imageformats/libqsvg.so
    platforminputcontexts/libcomposeplatforminputcontextplugin.so platforms/libqoffscreen.so platforms/libqxcb.so
    renderers/libopenglrenderer.so xcbglintegrations/libqxcb-egl-integration.so
    xcbglintegrations/libqxcb-glx-integration.so)
foreach(module IN LISTS modules)
    cmake_path(GET module PARENT_PATH folder)
    file(COPY ${plugins}/${module} DESTINATION ${root}/plugins/${folder} FOLLOW_SYMLINK_CHAIN)
endforeach()
list(TRANSFORM modules PREPEND ${plugins}/)

# What must match the machine's own drivers, display and fonts stays out. Every desktop has it.
file(GET_RUNTIME_DEPENDENCIES RESOLVED_DEPENDENCIES_VAR libraries
    EXECUTABLES ${root}/bin/axon ${root}/bin/axon-workbench MODULES ${modules}
    PRE_EXCLUDE_REGEXES "^ld-linux"
        "^lib(c|m|dl|rt|pthread|resolv|stdc\\+\\+|gcc_s|GL|GLX|EGL|GLdispatch|X11|X11-xcb|xcb|fontconfig|freetype)\\.so")
foreach(library IN LISTS libraries)
    file(COPY ${library} DESTINATION ${root}/lib FOLLOW_SYMLINK_CHAIN)
    # Debian knows a file by its name either with or without /usr.
    cmake_path(GET library FILENAME file)
    execute_process(COMMAND dpkg-query --search */${file} OUTPUT_VARIABLE owner COMMAND_ERROR_IS_FATAL ANY)
    string(REGEX MATCH "^[^:]+" owner "${owner}")
    configure_file(/usr/share/doc/${owner}/copyright ${root}/licences/${owner}.txt COPYONLY)
endforeach()
file(COPY /usr/share/common-licenses/ DESTINATION ${root}/licences/common-licenses)

file(WRITE ${root}/bin/qt.conf "[Paths]\nPrefix = ..\nPlugins = plugins\n")
foreach(program axon axon-workbench)
    configure_file(${CMAKE_CURRENT_LIST_DIR}/portable-launcher ${root}/${program} COPYONLY)
endforeach()

file(MAKE_DIRECTORY ${build}/packages)
execute_process(COMMAND tar --create --gzip --owner=0 --group=0 --file ${name}.tar.gz ${name}
    WORKING_DIRECTORY ${build}/installers COMMAND_ERROR_IS_FATAL ANY)
file(RENAME ${root}.tar.gz ${build}/packages/${name}.tar.gz)
file(REMOVE_RECURSE ${root})
