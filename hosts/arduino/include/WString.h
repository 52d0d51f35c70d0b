/* Arduino's String. */
#ifndef TVPEMU_WSTRING_H
#define TVPEMU_WSTRING_H

#include <stdlib.h>
#include <string>
#include <type_traits>

class __FlashStringHelper;
#define F(text) (reinterpret_cast<const __FlashStringHelper *>(text))

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class String
{
  public:
    String(const char *text = "") : chars(text ? text : "")
    {
    }
    String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text))
    {
    }
    explicit String(char character) : chars(1, character)
    {
    }
    explicit String(int value, int base = DEC) : String(static_cast<long>(value), base)
    {
    }
    explicit String(unsigned value, int base = DEC) : String(0ULL + value, base)
    {
    }
    /* Outside base 10, a negative number shows the 32 bits that it has on the target. */
    explicit String(long value, int base = DEC)
        : String(base == DEC ? 0LL + value : 0LL + static_cast<unsigned>(value), base)
    {
    }
    explicit String(unsigned long value, int base = DEC) : String(0ULL + value, base)
    {
    }
    explicit String(long long value, int base = DEC);
    explicit String(unsigned long long value, int base = DEC);
    explicit String(double value, int decimals = 2);

    const char *c_str() const
    {
        return chars.c_str();
    }
    unsigned length() const
    {
        return static_cast<unsigned>(chars.size());
    }
    bool isEmpty() const
    {
        return chars.empty();
    }
    bool reserve(unsigned size)
    {
        chars.reserve(size);
        return true;
    }
    char charAt(unsigned index) const
    {
        return index < length() ? chars[index] : '\0';
    }
    char operator[](unsigned index) const
    {
        return charAt(index);
    }
    long toInt() const
    {
        return strtol(c_str(), nullptr, DEC);
    }
    float toFloat() const
    {
        return strtof(c_str(), nullptr);
    }

    template <class T> String &operator+=(const T &more)
    {
        chars += String(more).chars;
        return *this;
    }
    template <class T> bool concat(const T &more)
    {
        *this += more;
        return true;
    }
    template <class T> String operator+(const T &more) const
    {
        return String(*this) += more;
    }
    friend String operator+(const char *text, const String &more)
    {
        return String(text) += more;
    }
    friend bool operator==(const String &a, const String &b)
    {
        return a.chars == b.chars;
    }
    friend bool operator!=(const String &a, const String &b)
    {
        return a.chars != b.chars;
    }
    bool equals(const String &other) const
    {
        return *this == other;
    }
    bool startsWith(const String &start) const
    {
        return indexOf(start) == 0;
    }
    template <class T> int indexOf(const T &part, unsigned from = 0) const
    {
        return static_cast<int>(chars.find(String(part).chars, from));
    }

    bool equalsIgnoreCase(const String &other) const;
    bool endsWith(const String &end) const;
    String substring(unsigned from, unsigned to = ~0U) const;
    void toUpperCase();
    void toLowerCase();
    void trim();
    void remove(unsigned from, unsigned count = ~0U);
    void replace(const String &part, const String &by);
    void toCharArray(char *text, unsigned size) const;

  private:
    std::string chars;
};

#endif
