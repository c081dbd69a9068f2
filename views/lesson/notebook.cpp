#include "views/lesson/notebook.hpp"

#include "views/common/text.hpp"

#include <QCoreApplication>
#include <QCryptographicHash>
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

const std::string& headOf(const Claim& claim) {
    return claim.question.empty() ? claim.statement : claim.question;
}

QString keyOf(const Lesson& lesson, size_t claim) {
    const std::string& head = headOf(lesson.claims[claim]);
    const auto first = lesson.claims.begin();
    const auto askedBefore = std::count_if(first, first + static_cast<ptrdiff_t>(claim),
                                           [&](const Claim& other) { return headOf(other) == head; });
    return QString("answer-%1-%2").arg(digest(head)).arg(askedBefore);
}

QString methodOf(const Claim& claim) {
    std::string method = claim.expected();
    for (const Action& action : claim.script) {
        method += '\n' + action.source;
    }
    return digest(method);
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
    constexpr int calmMilliseconds = 500;
    saveTimer_.setInterval(calmMilliseconds);
    saveTimer_.setSingleShot(true);
    connect(&saveTimer_, &QTimer::timeout, this, &Notebook::save);
}

Notebook::~Notebook() {
    save();
}

Answer Notebook::answer(const Lesson& lesson, size_t claim) const {
    const QVariantMap kept = values_.value(keyOf(lesson, claim)).toMap();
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
    set(keyOf(lesson, claim),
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
    isSaved_ = false;
    save();
}

void Notebook::set(const QString& key, const QVariant& value) {
    if (values_.value(key) != value) {
        values_[key] = value;
        isSaved_ = false;
        saveTimer_.start();
    }
}

void Notebook::save() {
    if (isSaved_) {
        return;
    }
    const auto settings = settingsNamed(name_);
    if (settings->value("format").toInt() > formatVersion) {
        if (!std::exchange(hasComplained_, true)) {
            emit savingFailed(tr("%1 is from a newer version, so it is left as it is. Save a report before you "
                                 "leave the lesson.")
                                  .arg(settings->fileName()));
        }
        return;
    }
    if (values_.empty()) {
        settings->clear();
    }
    settings->setValue("format", formatVersion);
    for (auto item = values_.cbegin(); item != values_.cend(); ++item) {
        settings->setValue(item.key(), item.value());
    }
    settings->sync();
    isSaved_ = settings->status() == QSettings::NoError;
    if (!std::exchange(hasComplained_, !isSaved_) && !isSaved_) {
        emit savingFailed(tr("%1 cannot be written, so your answers will not be kept. Save a report before you "
                             "leave the lesson.")
                              .arg(settings->fileName()));
    }
}

} // namespace axon::views
