#pragma once

#include "core/mechanisms/gating/stops.hpp"
#include "core/mechanisms/gating/story.hpp"
#include "views/session/run_until.hpp"

namespace axon::views {

// What the session knows of its gating circuit, whether or not the panel is in sight: the record, the stripe
// in focus, and the steps and stop conditions.
class GatingLink : public QObject {
    Q_OBJECT

public:
    // The session's own, made when it is first asked for.
    static GatingLink& of(Session& session);

    [[nodiscard]] bool hasCircuit() const { return recorder_ != nullptr; }
    // At the cursor. Null until a frame has brought one.
    [[nodiscard]] const std::shared_ptr<const gating::Moment>& moment() const { return moment_; }
    [[nodiscard]] const gating::Story& story() const { return story_; }

    // The chosen stripe, or else the one that the story is about.
    [[nodiscard]] size_t focus() const { return focus_; }
    [[nodiscard]] std::optional<size_t> chosen() const { return chosen_; }
    // Picks its thalamic unit too, so that the other panels show it.
    void choose(std::optional<size_t> stripe);
    // Moves the cursor there. Returns false, and leaves it, if that moment is no longer kept.
    bool goTo(int64_t elapsedCycles);

    // Next gating event, and next dopamine event. Each shows only if the model has such events.
    [[nodiscard]] QList<QAction*> steps() const { return {nextDecision_, nextDopamine_}; }
    void setStepCount(int count) { stepCount_ = count; }
    // While the story is in sight, a step need not tell it again in the banner.
    void setStoryInSight(std::function<bool()> isInSight) { storyIsInSight_ = std::move(isInSight); }
    // A Go in the stripe in focus, a burst and a dip, as far as the model has them.
    [[nodiscard]] std::vector<gating::Awaited> usualStops() const;
    [[nodiscard]] QString wordsFor(gating::Awaited awaited) const;
    void runUntil(gating::Awaited awaited, bool isQuiet = false);

signals:
    // Another model, or the same one built anew.
    void attached();
    // The focus, and with it the story.
    void choiceChanged();

private:
    friend class Session;
    explicit GatingLink(Session& session);
    QAction* makeStep(const QString& name, const QString& text, const QString& word, Qt::Key key,
                      gating::Awaited::Kind kind);
    void attach();
    void noticeFrame();
    void followPick();
    void retell();
    void offerStops();
    void step(gating::Awaited::Kind kind);
    [[nodiscard]] StopCondition conditionFor(gating::Awaited awaited) const;

    Session& session_;
    QAction* nextDecision_;
    QAction* nextDopamine_;
    std::shared_ptr<gating::Recorder> recorder_;
    std::shared_ptr<const gating::Moment> moment_;
    gating::Story story_;
    std::optional<UnitRef> picked_;
    std::optional<size_t> chosen_;
    size_t focus_ = 0;
    int stepCount_ = 1;
    std::function<bool()> storyIsInSight_;
};

} // namespace axon::views
