#include "views/lessons/notebook.hpp"

#include "views/base/text.hpp"

#include <QCoreApplication>
#include <QCryptographicHash>
#include <QDir>
#include <QSettings>

#include <algorithm>
#include <memory>
#include <utility>

namespace axon::views {
namespace {

constexpr int formatVersion = 1;

QString digest(const std::string& text) {
    constexpr int digits = 16;
    return QCryptographicHash::hash(QByteArray::fromStdString(text), QCryptographicHash::Sha256)
        .toHex()
        .first(digits);
}

std::unique_ptr<QSettings> settingsNamed(const QString& name) {
    return std::make_unique<QSettings>(QSettings::IniFormat, QSettings::UserScope,
                                       QCoreApplication::organizationName(), name);
}

QString keyOf(const Claim& claim) {
    return QString("answer-%1-%2").arg(digest(claim.heading())).arg(claim.earlierAlike);
}

QString methodOf(const Claim& claim) {
    std::string method = claim.expected();
    for (const Action& action : claim.script) {
        method += '\n' + action.source;
    }
    return digest(method);
}

QString bothTexts(const QString& mine, const QString& theirs) {
    if (mine.contains(theirs) || theirs.contains(mine)) {
        return mine.size() > theirs.size() ? mine : theirs;
    }
    return theirs + "\n\n" + mine;
}

QVariant mergedText(const QVariant& base, const QVariant& mine, const QVariant& theirs) {
    if (mine.toString() == base.toString() || theirs.toString() == base.toString()) {
        return mine.toString() == base.toString() ? theirs : mine;
    }
    return bothTexts(mine.toString(), theirs.toString());
}

// A prediction that was checked wins. The other goes into the notes.
QVariantMap mergedAnswer(const QVariantMap& base, const QVariantMap& mine, const QVariantMap& theirs) {
    const auto text = [](const QVariantMap& answer, const char* key) { return answer[key].toString(); };
    const bool theirsStands =
        !text(theirs, "method").isEmpty() ||
        (text(mine, "method").isEmpty() && text(mine, "prediction") == text(base, "prediction"));
    QVariantMap answer = theirsStands ? theirs : mine;
    QString notes = mergedText(base["notes"], mine["notes"], theirs["notes"]).toString();
    if (const QString other = text(theirsStands ? mine : theirs, "prediction");
        other != text(base, "prediction") && !text(answer, "prediction").contains(other)) {
        notes = bothTexts(Notebook::tr("Predicted in another window: %1").arg(other), notes);
    }
    answer["notes"] = notes;
    return answer;
}

QVariantList mergedExhibits(const QVariantList& base, const QVariantList& mine, QVariantList theirs) {
    theirs.removeIf([&](const QVariant& one) { return base.contains(one) && !mine.contains(one); });
    for (const QVariant& one : mine) {
        if (!base.contains(one) && !theirs.contains(one)) {
            theirs << one;
        }
    }
    return theirs;
}

// Both windows started from `base`.
QVariant merged(const QString& key, const QVariant& base, const QVariant& mine, const QVariant& theirs) {
    if (mine == base || mine == theirs) {
        return theirs;
    }
    if (key.startsWith("answer-")) {
        return mergedAnswer(base.toMap(), mine.toMap(), theirs.toMap());
    }
    if (key == "exhibits") {
        return mergedExhibits(base.toList(), mine.toList(), theirs.toList());
    }
    return key == "conclusions" ? mergedText(base, mine, theirs) : mine;
}

} // namespace

size_t stepOf(const Exhibit& exhibit, const Lesson& lesson) {
    const auto step = std::ranges::find(lesson.steps, exhibit.step.toStdString(), &Lesson::Step::title);
    return std::min<size_t>(step - lesson.steps.begin(), lesson.steps.size() - 1);
}

Notebook::Notebook(const std::filesystem::path& lessonFile) : name_("lesson-" + digest(lessonFile.string())) {
    const auto settings = settingsNamed(name_);
    for (const QString& key : settings->allKeys()) {
        values_[key] = settings->value(key);
    }
    saved_ = values_;
    // The folder, since each save replaces the file.
    const QString folder = QFileInfo(settings->fileName()).path();
    QDir().mkpath(folder);
    watcher_.addPath(folder);
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, [this] {
        if (!saveTimer_.isActive() && !hasComplained_) {
            saveTimer_.start();
        }
    });
    constexpr int calmMilliseconds = 500;
    saveTimer_.setInterval(calmMilliseconds);
    saveTimer_.setSingleShot(true);
    connect(&saveTimer_, &QTimer::timeout, this, &Notebook::save);
}

Notebook::~Notebook() {
    disconnect(this, &Notebook::changedElsewhere, nullptr, nullptr);
    save();
}

Answer Notebook::answer(const Lesson& lesson, size_t claim) const {
    const QVariantMap kept = values_.value(keyOf(lesson.claims[claim])).toMap();
    const Claim& asked = lesson.claims[claim];
    Answer answer{.prediction = kept["prediction"].toString(), .notes = kept["notes"].toString()};
    if (!asked.options.empty() && std::ranges::count(asked.options, answer.prediction.toStdString()) == 0) {
        answer.prediction.clear();
    } else if (kept["method"] == methodOf(asked)) {
        answer.isChecked = true;
        answer.holds = kept["holds"].toBool();
        answer.figures = kept["figures"].toStringList();
        answer.seeds = kept["seeds"].toString();
    }
    return answer;
}

void Notebook::setAnswer(const Lesson& lesson, size_t claim, const Answer& answer) {
    set(keyOf(lesson.claims[claim]),
        QVariantMap{{"prediction", answer.prediction},
                    {"notes", answer.notes},
                    {"method", answer.isChecked ? methodOf(lesson.claims[claim]) : QString()},
                    {"holds", answer.holds},
                    {"figures", answer.figures},
                    {"seeds", answer.seeds}});
    emit answersChanged();
}

std::vector<Exhibit> Notebook::exhibits() const {
    std::vector<Exhibit> exhibits;
    for (const QVariant& item : values_.value("exhibits").toList()) {
        const QVariantMap kept = item.toMap();
        exhibits.push_back({kept["step"].toString(), kept["title"].toString(), kept["settings"].toString(),
                            kept["png"].toByteArray()});
    }
    return exhibits;
}

void Notebook::setExhibits(const std::vector<Exhibit>& exhibits) {
    QVariantList list;
    for (const Exhibit& exhibit : exhibits) {
        list << QVariantMap{{"step", exhibit.step},
                            {"title", exhibit.title},
                            {"settings", exhibit.settings},
                            {"png", exhibit.png}};
    }
    set("exhibits", list);
    emit exhibitsChanged();
}

void Notebook::clear() {
    values_.clear();
    saved_.clear();
    isCleared_ = true;
    save();
}

void Notebook::set(const QString& key, const QVariant& value) {
    if (values_.value(key) != value) {
        values_[key] = value;
        saveTimer_.start();
    }
}

bool Notebook::takeIn(const QSettings& settings) {
    QStringList keys = settings.allKeys() + saved_.keys();
    keys.removeDuplicates();
    bool hasNews = false;
    for (const QString& key : keys) {
        const QVariant theirs = settings.value(key);
        const QVariant base = saved_.value(key);
        // Each window stays at its own step.
        if (theirs != base && key != "format" && key != "step" && key != "closed") {
            const QVariant value = merged(key, base, values_.value(key), theirs);
            hasNews = hasNews || value != values_.value(key);
            values_[key] = value;
            saved_[key] = theirs;
        }
    }
    return hasNews;
}

void Notebook::save() {
    const auto settings = settingsNamed(name_);
    if (settings->value("format").toInt() > formatVersion) {
        if ((isCleared_ || values_ != saved_) && !std::exchange(hasComplained_, true)) {
            emit savingFailed(tr("%1 is from a newer version, so it is left as it is. Save a report before you "
                                 "leave the lesson.")
                                  .arg(settings->fileName()));
        }
        return;
    }
    if (isCleared_) {
        settings->clear();
    } else if (takeIn(*settings)) {
        emit changedElsewhere();
    }
    if (!isCleared_ && values_ == saved_) {
        return;
    }
    settings->setValue("format", formatVersion);
    for (auto item = values_.cbegin(); item != values_.cend(); ++item) {
        if (item.value() != saved_.value(item.key())) {
            settings->setValue(item.key(), item.value());
        }
    }
    settings->sync();
    const bool isSaved = settings->status() == QSettings::NoError;
    if (isSaved) {
        saved_ = values_;
        isCleared_ = false;
    }
    if (!std::exchange(hasComplained_, !isSaved) && !isSaved) {
        emit savingFailed(tr("%1 cannot be written, so your answers will not be kept. Save a report before you "
                             "leave the lesson.")
                              .arg(settings->fileName()));
    }
}

} // namespace axon::views
