#pragma once

#include "views/charts/plot.hpp"
#include "views/session/session.hpp"

#include <QStringList>

#include <map>

namespace axon::views {

// Whether any of the network's paths can learn.
bool learns(const ParamReport& params);

// The settings that the session's results were computed with, which may have changed since. Each text is like
// "neuron (axon); Leak = 0.3; seed 1. From cycle 400: Leak = 0.5".
class Provenance : public QObject {
    Q_OBJECT

public:
    struct Test {
        int run = 0;
        int epoch = 0;
        bool isUntrained = false;
        QString settings;
    };

    // The session's own, made when it is first asked for. That must be before a model is opened.
    static Provenance& of(Session& session);

    // As they stand, for work that starts now. It leaves out the control that such work varies.
    [[nodiscard]] QString present(const std::string& variedControl = {}) const;
    // Of these cycles of the present run, and of its training if that had others.
    [[nodiscard]] QString ofCycles(CycleSpan cycles) const;
    // The same for the trial that the frame shows.
    [[nodiscard]] QString ofTrial() const;
    // Of the training of the run with this number in the archive. Empty if it ended unseen.
    [[nodiscard]] QString ofRun(int number) const;
    // Where the settings changed in the present run, by cycle or by epoch of training, and to what.
    [[nodiscard]] std::vector<Plot::Label> changesBy(Grain grain) const;
    [[nodiscard]] std::optional<Test> latestTest() const;

private:
    class Recorder;

    friend class Session;
    explicit Provenance(Session& session);
    void attach();
    void noticeFrame();
    void noticeSettings();
    [[nodiscard]] QStringList settings(const std::string& variedControl = {}) const;

    Session& session_;
    std::shared_ptr<Recorder> recorder_;
    QStringList ownRules_; // the model's, as it was opened; sorted
    QStringList recorded_;
    std::shared_ptr<const ParamReport> params_;
    std::map<int, QString> runs_;
};

} // namespace axon::views
