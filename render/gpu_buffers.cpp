#include "render/gpu_buffers.h"

#include <algorithm>

#include "render/opengl.h"

namespace loopwright {
namespace {

struct Instance {
  std::array<float, 12> worldFromMesh;
  Color color;
};

const void* byteOffset(size_t bytes) { return reinterpret_cast<const void*>(bytes); }

void floatAttribute(GLuint location, int count, size_t stride, size_t firstFloat, GLuint divisor = 0) {
  glEnableVertexAttribArray(location);
  glVertexAttribPointer(location, count, GL_FLOAT, GL_FALSE, static_cast<GLsizei>(stride),
                        byteOffset(firstFloat * sizeof(float)));
  glVertexAttribDivisor(location, divisor);
}

}  // namespace

GrowingBuffer::GrowingBuffer() : buffer_(glGenBuffers, glDeleteBuffers) {}

size_t GrowingBuffer::write(size_t offset, std::span<const std::byte> bytes) {
  if (bytes.empty()) return 0;
  if (offset + bytes.size() > capacity_) {
    const size_t capacity = std::max(offset + bytes.size(), 2 * capacity_);
    GlName larger(glGenBuffers, glDeleteBuffers);
    glBindBuffer(GL_COPY_WRITE_BUFFER, larger);
    glBufferData(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(capacity), nullptr, GL_STATIC_DRAW);
    glBindBuffer(GL_COPY_READ_BUFFER, buffer_);
    if (capacity_ > 0)
      glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 0, 0, static_cast<GLsizeiptr>(capacity_));
    buffer_.swap(larger);
    capacity_ = capacity;
  }
  glBindBuffer(GL_COPY_WRITE_BUFFER, buffer_);
  glBufferSubData(GL_COPY_WRITE_BUFFER, static_cast<GLintptr>(offset), static_cast<GLsizeiptr>(bytes.size()),
                  bytes.data());
  return bytes.size();
}

GpuMesh::GpuMesh(const RenderMesh& mesh)
    : layout_(glGenVertexArrays, glDeleteVertexArrays),
      instances_(glGenBuffers, glDeleteBuffers),
      indexCount_(static_cast<int>(mesh.indices.size())) {
  vertices_.write(0, std::as_bytes(std::span(mesh.vertices)));
  indices_.write(0, std::as_bytes(std::span(mesh.indices)));
  glBindVertexArray(layout_);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.name());
  glBindBuffer(GL_ARRAY_BUFFER, vertices_.name());
  floatAttribute(0, 3, sizeof(RenderMesh::Vertex), 0);
  floatAttribute(1, 3, sizeof(RenderMesh::Vertex), 3);
  glBindBuffer(GL_ARRAY_BUFFER, instances_);
  for (GLuint column = 0; column < 4; ++column) floatAttribute(2 + column, 3, sizeof(Instance), 3 * size_t{column}, 1);
  floatAttribute(6, 4, sizeof(Instance), 12, 1);
}

void GpuMesh::draw(std::span<const DrawnSolid* const> solids) {
  std::vector<Instance> instances(solids.size());
  for (size_t i = 0; i < solids.size(); ++i) {
    std::copy_n(solids[i]->worldFromMesh.data(), 12, instances[i].worldFromMesh.begin());
    instances[i].color = solids[i]->color;
  }
  glBindVertexArray(layout_);
  glBindBuffer(GL_ARRAY_BUFFER, instances_);
  glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(instances.size() * sizeof(Instance)), instances.data(),
               GL_STREAM_DRAW);
  glDrawElementsInstanced(GL_TRIANGLES, indexCount_, GL_UNSIGNED_INT, nullptr, static_cast<GLsizei>(solids.size()));
}

GpuMarks::GpuMarks(const Marks& marks)
    : marks_(marks), layout_(glGenVertexArrays, glDeleteVertexArrays), colorTexture_(glGenTextures, glDeleteTextures) {}

size_t GpuMarks::update() {
  size_t sent = segments_.write(segmentsSent_ * sizeof(Marks::Segment),
                                std::as_bytes(std::span(marks_.segments()).subspan(segmentsSent_)));
  segmentsSent_ = marks_.segments().size();
  pagesSent_.resize(marks_.pageRevisions().size());
  for (size_t page = 0; page < pagesSent_.size(); ++page) {
    if (pagesSent_[page] == marks_.pageRevisions()[page]) continue;
    pagesSent_[page] = marks_.pageRevisions()[page];
    const size_t first = page * Marks::kPageSize;
    const size_t count = std::min<size_t>(Marks::kPageSize, marks_.colors().size() - first);
    sent += colors_.write(first * sizeof(Marks::PackedColor),
                          std::as_bytes(std::span(marks_.colors()).subspan(first, count)));
  }
  return sent;
}

void GpuMarks::draw(int itemCount) {
  const int segmentCount = marks_.segmentCount(itemCount);
  if (segmentCount == 0) return;
  // Bound anew each time, because a buffer that grows gets another name.
  glBindTexture(GL_TEXTURE_BUFFER, colorTexture_);
  glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA8, colors_.name());
  glBindVertexArray(layout_);
  glBindBuffer(GL_ARRAY_BUFFER, segments_.name());
  floatAttribute(0, 3, sizeof(Marks::Segment), 0);
  floatAttribute(1, 3, sizeof(Marks::Segment), 3);
  glEnableVertexAttribArray(2);
  glVertexAttribIPointer(2, 1, GL_INT, sizeof(Marks::Segment), byteOffset(6 * sizeof(float)));
  glDrawArrays(GL_POINTS, 0, segmentCount);
}

Framebuffer::Framebuffer()
    : framebuffer_(glGenFramebuffers, glDeleteFramebuffers),
      color_(glGenRenderbuffers, glDeleteRenderbuffers),
      depth_(glGenRenderbuffers, glDeleteRenderbuffers) {}

void Framebuffer::bind(int width, int height, int samples) {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
  glViewport(0, 0, width, height);
  if (shape_ == std::array{width, height, samples}) return;
  const auto attach = [&](GLuint buffer, GLenum format, GLenum attachment) {
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, width, height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
  };
  attach(color_, GL_RGBA8, GL_COLOR_ATTACHMENT0);
  attach(depth_, GL_DEPTH_COMPONENT24, GL_DEPTH_ATTACHMENT);
  shape_ = {width, height, samples};
}

}  // namespace loopwright
