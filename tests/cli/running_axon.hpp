#pragma once

#include "tests/support/folders.hpp"

#include <QProcess>

namespace axon::test {

// Returns once the program has printed `lines` lines, or has ended.
inline void startAxon(QProcess& process, const std::vector<std::string>& arguments,
                      const std::filesystem::path& folder, int lines) {
    QStringList words;
    for (const std::string& argument : arguments) {
        words << QString::fromStdString(argument);
    }
    process.setWorkingDirectory(QString::fromStdU16String(folder.u16string()));
    process.start(QString::fromStdU16String((programFolder() / "axon").u16string()), words);
    process.waitForStarted(-1);
    while (process.peek(process.bytesAvailable()).count('\n') < lines && process.waitForReadyRead(-1)) {
    }
}

} // namespace axon::test
