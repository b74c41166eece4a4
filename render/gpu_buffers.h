#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "render/draw_list.h"

namespace loopwright {

// What the renderer keeps on the graphics card. All of it needs its context to be current, to its destruction.

/// One OpenGL object.
class GlName {
 public:
  using Make = void (*)(int, unsigned*);
  using Destroy = void (*)(int, const unsigned*);

  GlName(Make make, Destroy destroy) : destroy_(destroy) { make(1, &name_); }
  ~GlName() { destroy_(1, &name_); }
  GlName(const GlName&) = delete;
  GlName& operator=(const GlName&) = delete;

  operator unsigned() const { return name_; }
  void swap(GlName& other) noexcept { std::swap(name_, other.name_); }

 private:
  Destroy destroy_;
  unsigned name_ = 0;
};

/// A buffer that grows by copying on the card, so that nothing is sent twice.
class GrowingBuffer {
 public:
  GrowingBuffer();
  /// Returns the number of bytes sent.
  size_t write(size_t offset, std::span<const std::byte> bytes);
  unsigned name() const { return buffer_; }

 private:
  GlName buffer_;
  size_t capacity_ = 0;
};

class GpuMesh {
 public:
  explicit GpuMesh(const RenderMesh& mesh);
  /// One instance for each solid.
  void draw(std::span<const DrawnSolid* const> solids);

 private:
  GlName layout_;
  GrowingBuffer vertices_, indices_;
  GlName instances_;
  int indexCount_;
};

class GpuMarks {
 public:
  explicit GpuMarks(const Marks& marks);
  /// Sends the new segments and the changed colours; returns the number of bytes.
  size_t update();
  /// Binds the colours to the active texture unit.
  void draw(int itemCount);

 private:
  const Marks& marks_;
  GlName layout_, colorTexture_;
  GrowingBuffer segments_, colors_;
  size_t segmentsSent_ = 0;
  std::vector<std::uint32_t> pagesSent_;
};

/// Colour and depth to draw into.
class Framebuffer {
 public:
  Framebuffer();
  /// Binds it, first giving it this size. `samples` is 0 for no multisampling.
  void bind(int width, int height, int samples);
  unsigned name() const { return framebuffer_; }

 private:
  GlName framebuffer_, color_, depth_;
  std::array<int, 3> shape_{};
};

/// The card's copy of each shared thing, kept for as long as the thing itself lives.
template <class Thing, class Copy>
class GpuCopies {
 public:
  Copy& of(const std::shared_ptr<const Thing>& thing) { return copies_.try_emplace(thing, *thing).first->second; }
  void dropUnused() {
    std::erase_if(copies_, [](const auto& entry) { return entry.first.expired(); });
  }

 private:
  std::map<std::weak_ptr<const Thing>, Copy, std::owner_less<>> copies_;
};

}  // namespace loopwright
