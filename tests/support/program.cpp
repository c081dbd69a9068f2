#include "tests/support/program.hpp"

#include "tests/support/folders.hpp"

#include <QProcess>

#include <algorithm>

namespace axon::test {
namespace {

std::vector<std::string> split(const std::string& text, char separator) {
    std::vector<std::string> parts(1);
    for (const char letter : text) {
        if (letter == separator) {
            parts.emplace_back();
        } else {
            parts.back() += letter;
        }
    }
    return parts;
}

} // namespace

Outcome runProgram(const std::filesystem::path& program, const std::vector<std::string>& arguments,
                   const std::filesystem::path& folder) {
    constexpr int patienceMs = 1'000'000;
    QStringList words;
    for (const auto& argument : arguments) {
        words << QString::fromStdString(argument);
    }
    QProcess process;
    process.setWorkingDirectory(QString::fromStdU16String(folder.u16string()));
    process.setStandardInputFile(QProcess::nullDevice());
    process.start(QString::fromStdU16String(program.u16string()), words);
    const bool exited = process.waitForFinished(patienceMs) && process.exitStatus() == QProcess::NormalExit;
    return {.status = exited ? process.exitCode() : -1,
            .out = process.readAllStandardOutput().toStdString(),
            .err = process.readAllStandardError().toStdString()};
}

Outcome runAxon(const std::vector<std::string>& arguments, const std::filesystem::path& folder) {
    return runProgram(programFolder() / "axon", arguments, folder);
}

Rows::Rows(const std::string& text) {
    if (!text.ends_with('\n')) {
        throw std::runtime_error("not whole lines: <" + text + ">");
    }
    for (const auto& line : split(text.substr(0, text.size() - 1), '\n')) {
        auto cells = split(line, '\t');
        if (header_.empty()) {
            header_ = std::move(cells);
        } else if (cells.size() == header_.size()) {
            rows_.push_back(std::move(cells));
        } else {
            throw std::runtime_error("this row does not fit the header: " + line);
        }
    }
}

const std::string& Rows::text(size_t row, const std::string& column) const {
    const auto found = std::find(header_.begin(), header_.end(), column);
    if (found == header_.end()) {
        throw std::runtime_error("there is no column " + column);
    }
    return rows_.at(row)[found - header_.begin()];
}

double Rows::number(size_t row, const std::string& column) const {
    bool isNumber = false;
    const double value = QByteArray::fromStdString(text(row, column)).toDouble(&isNumber);
    if (!isNumber) {
        throw std::runtime_error("not a number: <" + text(row, column) + ">");
    }
    return value;
}

} // namespace axon::test
