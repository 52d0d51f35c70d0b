/* Print and Stream, which Serial and Wire are built on. */
#ifndef TVPEMU_STREAM_H
#define TVPEMU_STREAM_H

#include <WString.h>
#include <stdint.h>
#include <string.h>

class Print
{
  public:
    virtual ~Print() = default;
    virtual size_t write(uint8_t value) = 0;
    virtual size_t write(const uint8_t *bytes, size_t count);
    virtual void flush()
    {
    }
    size_t write(const char *text, size_t count)
    {
        return write(reinterpret_cast<const uint8_t *>(text), count);
    }
    size_t write(const char *text)
    {
        return write(text, strlen(text));
    }
    size_t write(int value)
    {
        return write(static_cast<uint8_t>(value));
    }
    size_t write(unsigned value)
    {
        return write(static_cast<uint8_t>(value));
    }
    size_t write(long value)
    {
        return write(static_cast<uint8_t>(value));
    }
    size_t write(unsigned long value)
    {
        return write(static_cast<uint8_t>(value));
    }

    template <class T> size_t print(T value)
    {
        return put(String(value));
    }
    /* In capitals, unlike String. For a fraction, `base` is the number of decimals. */
    template <class T> size_t print(T value, int base)
    {
        String digits(+value, base);
        digits.toUpperCase();
        return put(digits);
    }
    /* A line ends as this computer's do, with no carriage return. */
    size_t println()
    {
        return write("\n");
    }
    template <class... T> size_t println(T... what)
    {
        const size_t count = print(what...);
        return count + println();
    }
    size_t printf(const char *format, ...);

  private:
    size_t put(const String &text)
    {
        return write(text.c_str(), text.length());
    }
};

class Stream : public Print
{
  public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long milliseconds)
    {
        timeout_ms = milliseconds;
    }
    size_t readBytes(void *bytes, size_t count)
    {
        return readUntil(-1, bytes, count);
    }
    size_t readBytesUntil(char end, void *bytes, size_t count)
    {
        return readUntil(static_cast<uint8_t>(end), bytes, count);
    }
    String readString()
    {
        return readStringUntil('\0');
    }
    String readStringUntil(char end);
    long parseInt();

  private:
    bool awaitByte();
    size_t readUntil(int end, void *bytes, size_t count);

    unsigned long timeout_ms = 1000;
};

#endif
