#pragma once

#include "tests/views/support/student.hpp"
#include "views/lessons/claim_card.hpp"

// A small lesson with every kind of link and claim, and one who works through it.
namespace axon::test {

std::string smallLessonText();
// The lesson's model, in a folder beside its twin.
std::string writeCourse(TempFolder& folder);

class Pupil : public Student {
public:
    Pupil(const std::string& model, int step);

    int step();
    std::string leak();
    views::ClaimCard& card(int claim);
    std::string verdict(int claim);
    void predict(int claim, int option);
    void write(const QWidget& within, const QString& field, const QString& text);
    void check(int claim);
    void addPicture(const QString& title);
    void saveReport(const QString& name, const std::filesystem::path& file);
};

} // namespace axon::test
