#pragma once

#include "core/document/contents.hpp"

#include <QObject>

#include <functional>
#include <memory>

class QUndoStack;

namespace axon::views {

class EngineLink;
class Session;

// The open model as the user edits it: its file's text, its tables, and one undo stack for all. Each edit
// and each undo reaches the simulation by itself: at once if the network can stay, and otherwise by building it
// anew with the weights that still fit. Undo brings back the network that an edit replaced.
class Document : public QObject {
    Q_OBJECT

public:
    struct Draft {
        Model model;
        // Those in use; null if there are none. To change them, point it at a new table. The model's other
        // tables follow its layers by themselves.
        std::shared_ptr<const Table> patterns;
    };

    // The session owns it.
    explicit Document(Session& session);
    ~Document() override;

    // As edited. The session's outline can lag behind while a network is being built.
    [[nodiscard]] const Model& model() const { return model_; }
    [[nodiscard]] const std::shared_ptr<const Table>& patterns() const {
        return patternsInUse(contents_, extras_);
    }
    // The model with its tables and extras.
    [[nodiscard]] Setup setup() const { return setupOf(model_, contents_, extras_); }
    // The same with the seed in use, and able to run although it lacks some patterns.
    [[nodiscard]] Setup runnableSetup() const;
    // The options that would give the model's file what lies over it now.   Its `model` is not used.
    [[nodiscard]] SetupRequest request() const;

    // One step of the undo stack. Edits that follow one another with the same `mergeKey`, unless it is empty,
    // are a single step. On an InputError nothing has changed. A large network is checked later: a
    // refused edit is then taken back, and the session reports why.
    void edit(const QString& label, const std::function<void(Draft&)>& change, const QString& mergeKey = {});
    [[nodiscard]] QUndoStack& undoStack() const { return *stack_; }

    // The named parameter sets in use. The choice is not part of the file.
    [[nodiscard]] const std::vector<std::string>& chosenSets() const { return chosenSets_; }
    void chooseSets(std::vector<std::string> sets);

    // Whether the simulation has yet to catch up.
    [[nodiscard]] bool isBusy() const;

    // The rest is for those who read and write files.
    [[nodiscard]] const Contents& contents() const { return contents_; }
    [[nodiscard]] const Extras& extras() const { return extras_; }
    // Whether the network began with the weights of one that an edit replaced.
    [[nodiscard]] bool hasCopiedWeights() const;
    void setHasCopiedWeights(bool hasCopied);
    // Starts afresh, for a simulation of `running` that the session is about to open.
    void reset(const std::filesystem::path& file, Contents contents, Extras extras, Setup running);
    // Like `edit`; only the contents are on the undo stack. `anew` builds the network even if it could stay.
    void take(const QString& label, Contents contents, Extras extras, bool anew = false);
    // The contents are now those of this file, and give the network that is running.
    void moveTo(const std::filesystem::path& file, Contents contents, Extras extras);

signals:
    // Before another model takes this one's place, and while edits still go to this one.
    void aboutToReset();
    // After an edit, an undo, a reload, or opening another model.
    void changed();
    void busyChanged(bool busy);

private:
    void commit(const QString& label, Contents next, Extras nextExtras, const QString& mergeKey, bool anew);
    void record(const QString& label, Contents next, const QString& mergeKey);
    void resend(int depth);
    void takeBack(const QString& message);

    Session& session_;
    std::filesystem::path file_;
    Contents contents_;
    Extras extras_;
    Model model_;
    std::vector<std::string> chosenSets_;
    std::unique_ptr<EngineLink> link_;
    std::unique_ptr<QUndoStack> stack_;
    QString mergeKey_;
    int series_ = 0;
    // The last state that the engine accepted, to go back to if it refuses a later one.
    struct {
        int steps = 0;
        Extras extras;
    } accepted_;
};

} // namespace axon::views
