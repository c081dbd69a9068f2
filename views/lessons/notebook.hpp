#pragma once

#include "core/lessons/lesson.hpp"

#include <QFileSystemWatcher>
#include <QObject>
#include <QStringList>
#include <QTimer>
#include <QVariantMap>

class QSettings;

namespace axon::views {

// What a student has made of one claim.
struct Answer {
    QString prediction; // the text of an option, or their own words
    QString notes;
    bool isChecked = false; // the prediction stands from then on, and the rest is what was measured
    bool holds = false;
    QStringList figures; // "name = value"
    QString seeds;       // which were used, and in how many it held, as a sentence
};

// A picture that a student has added to the report.
struct Exhibit {
    QString step;
    QString title;
    QString settings; // the controls and the seed when it was taken
    QByteArray png;
};

// The step of that title, or the last if the lesson no longer has one.
size_t stepOf(const Exhibit& exhibit, const Lesson& lesson);

// A student's work on one lesson. It is kept in a file of its own among the user's settings, which several
// windows can share.
class Notebook : public QObject {
    Q_OBJECT

public:
    explicit Notebook(const std::filesystem::path& lessonFile);
    ~Notebook() override;

    // Answers go by the question, so that they outlast an edit of the lesson. A measurement outlasts only
    // edits that leave its actions and expectations alone.
    [[nodiscard]] Answer answer(const Lesson& lesson, size_t claim) const;
    void setAnswer(const Lesson& lesson, size_t claim, const Answer& answer);
    [[nodiscard]] std::vector<Exhibit> exhibits() const;
    void setExhibits(const std::vector<Exhibit>& exhibits);

    [[nodiscard]] QString student() const { return values_.value("student").toString(); }
    void setStudent(const QString& name) { set("student", name); }
    [[nodiscard]] QString conclusions() const { return values_.value("conclusions").toString(); }
    void setConclusions(const QString& text) { set("conclusions", text); }
    [[nodiscard]] int step() const { return values_.value("step", 0).toInt(); }
    void setStep(int step) { set("step", step); }
    [[nodiscard]] bool isClosed() const { return values_.value("closed", false).toBool(); }
    void setClosed(bool isClosed) { set("closed", isClosed); }
    void clear();

signals:
    void answersChanged();
    void exhibitsChanged();
    // Work from another window was taken in.
    void changedElsewhere();
    void savingFailed(const QString& message);

private:
    void set(const QString& key, const QVariant& value);
    // Takes in what other windows have saved, and saves what was changed here.
    void save();
    bool takeIn(const QSettings& settings);

    QString name_;
    QVariantMap values_;
    QVariantMap saved_; // the values when they were last those of the file
    QFileSystemWatcher watcher_;
    QTimer saveTimer_;
    bool isCleared_ = false;
    bool hasComplained_ = false;
};

} // namespace axon::views
