#pragma once

#include "core/sim/runner.hpp"

#include <QElapsedTimer>
#include <QObject>
#include <QTimer>

#include <map>
#include <typeindex>

namespace axon::views {

enum class Severity { Note, Warning, Error };

class Document;

// A layer, a path or the network, by its index in ParamReport::elements: layers first, then paths.
using ElementIndex = size_t;

// The open simulation as the panels share it: its newest frame, and the one selection.
class Session : public QObject {
    Q_OBJECT

public:
    explicit Session(QObject* parent = nullptr);

    // Takes over a built simulation, in place of the one that was open, with the view that its model asks for.
    void open(std::unique_ptr<Runner> runner);
    // The same for the open model, rebuilt after an edit. The picked and pinned units stay if they still exist.
    // Returns the old runner, stopped and with no probes.
    std::unique_ptr<Runner> replace(std::unique_ptr<Runner> runner);
    [[nodiscard]] bool isOpen() const { return runner_ != nullptr; }

    // These three need an open simulation.
    [[nodiscard]] Runner& runner() const { return *runner_; }
    [[nodiscard]] const std::shared_ptr<const Frame>& frame() const { return frame_; }
    [[nodiscard]] const Outline& outline() const { return *frame_->outline; }

    // True while `opened` or `replaced` is being emitted: some panels still hold the last network's indices.
    [[nodiscard]] bool isChangingOver() const { return isChangingOver_; }
    // Whether panels may skip this frame: the engine needs the time, and another frame will follow.
    [[nodiscard]] bool frameIsPassing() const { return frameIsPassing_; }

    // What was asked for. A frame's own `watch` says what it holds, which can lag by a frame.
    [[nodiscard]] const Watch& watch() const { return watch_; }
    void setWatch(Watch watch);
    void changeWatch(const std::function<void(Watch&)>& change);
    void pick(UnitRef unit);
    void showVariable(const std::string& name);
    // The one time cursor. It goes back to the present when the simulation moves.
    void setCursor(std::optional<int64_t> elapsedCycles);
    // Null takes the probe away. Opening another model takes all away.
    void setProbe(const std::string& name, std::shared_ptr<Probe> probe);

    // The layer or path that panels show. Picking a unit selects its layer.
    [[nodiscard]] std::optional<ElementIndex> selected() const { return selected_; }
    void select(std::optional<ElementIndex> element);
    // The other end of the picked synapse, whose receiver is the picked unit and whose path is the selected
    // one.
    [[nodiscard]] std::optional<UnitRef> pickedSender() const { return pickedSender_; }
    void pickSynapse(size_t path, int sender, int receiver);
    // Elements to light up in the picture, such as those that a selector matches.
    [[nodiscard]] const std::vector<ElementIndex>& highlighted() const { return highlighted_; }
    void highlight(std::vector<ElementIndex> elements);

    // All edits go through it. It is there from before the first panel is made.
    [[nodiscard]] Document& document() const { return *document_; }
    void setDocument(Document& document) { document_ = &document; }

    // The session's one object of this class, which is made on first use as a child of the session.
    template <class Shared>
    Shared& shared() {
        QObject*& known = shared_[typeid(Shared)];
        if (known == nullptr) {
            known = new Shared(*this);
        }
        return static_cast<Shared&>(*known);
    }

    // Back to the start of run 0, with fresh weights.
    void init(uint64_t seed);

    // Tells the user. The simulation's own warnings and faults are reported without being asked.
    void report(Severity severity, const QString& text) { emit reported(severity, text); }
    // As an error, unless it is empty.
    void reportFailure(const QString& failure);
    void reportWarnings(const Warnings& warnings, const Warnings& known = {});
    // Reports what the action throws, and returns whether all went well.
    bool attempt(const std::function<void()>& action);

    // Waits for the simulation to stand still, and hands its frame to the panels. Stop it first: the latest
    // frame does not show a run that was only just asked for.
    void settle();
    // Waits only for the commands that were sent so far, and hands their frame to the panels.
    void catchUp();

signals:
    // Another model is open; `frameArrived` follows.
    void opened();
    // The same model has another runner, and another outline; `frameArrived` follows.
    void replaced();
    // Files were taken in, so that earlier complaints are out of date.
    void filesLoaded();
    void frameArrived();
    void watchChanged();
    void selectionChanged();
    void highlightChanged();
    // Init was asked for; the frames may not show it yet.
    void initialised();
    void reported(axon::views::Severity severity, const QString& text);
    // What was reported in these words no longer holds.
    void withdrawn(const QString& text);

private:
    void start(std::unique_ptr<Runner> runner, void (Session::*announce)());
    void take(std::shared_ptr<const Frame> frame);
    void poll();

    std::unique_ptr<Runner> runner_;
    std::shared_ptr<const Frame> frame_;
    Watch watch_;
    std::optional<ElementIndex> selected_;
    std::optional<UnitRef> pickedSender_;
    std::vector<ElementIndex> highlighted_;
    Document* document_ = nullptr;
    std::map<std::type_index, QObject*> shared_;
    QTimer pollTimer_;
    int pollsSinceAsking_ = 0;
    QElapsedTimer sincePanelFrame_;
    bool frameIsPassing_ = false;
    bool isChangingOver_ = false;
};

} // namespace axon::views
