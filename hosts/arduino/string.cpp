#include <Arduino.h>

String::String(unsigned long long value, int base)
{
    static const char digits[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    const unsigned radix =
        base >= BIN && base < int{sizeof digits} ? static_cast<unsigned>(base) : DEC;
    do {
        chars.insert(0, 1, digits[value % radix]);
        value /= radix;
    } while (value);
}

String::String(long long value, int base)
    : chars(base == DEC ? std::to_string(value)
                        : String(static_cast<unsigned long long>(value), base).chars)
{
}

String::String(double value, int decimals)
{
    char text[64];
    snprintf(text, sizeof text, "%.*f", decimals, value);
    chars = text;
}

bool String::equalsIgnoreCase(const String &other) const
{
    return strcasecmp(c_str(), other.c_str()) == 0;
}

bool String::endsWith(const String &end) const
{
    return length() >= end.length() && substring(length() - end.length()) == end;
}

String String::substring(unsigned from, unsigned to) const
{
    const unsigned first = min(min(from, to), length());
    return chars.substr(first, max(from, to) - first).c_str();
}

void String::toUpperCase()
{
    for (char &character : chars) {
        character = static_cast<char>(toupper(static_cast<unsigned char>(character)));
    }
}

void String::toLowerCase()
{
    for (char &character : chars) {
        character = static_cast<char>(tolower(static_cast<unsigned char>(character)));
    }
}

void String::trim()
{
    static const char spaces[] = " \t\n\v\f\r";
    chars.erase(chars.find_last_not_of(spaces) + 1);
    chars.erase(0, chars.find_first_not_of(spaces));
}

void String::remove(unsigned from, unsigned count)
{
    chars.erase(min(from, length()), count);
}

void String::replace(const String &part, const String &by)
{
    size_t at = part.isEmpty() ? std::string::npos : chars.find(part.chars);
    for (; at != std::string::npos; at = chars.find(part.chars, at + by.length())) {
        chars.replace(at, part.length(), by.chars);
    }
}

void String::toCharArray(char *text, unsigned size) const
{
    snprintf(text, size, "%s", c_str());
}

static char *copy_out(const std::string &digits, char *text)
{
    return static_cast<char *>(memcpy(text, digits.c_str(), digits.size() + 1));
}

char *ltoa(long value, char *text, int base)
{
    return copy_out(String(value, base).c_str(), text);
}

char *ultoa(unsigned long value, char *text, int base)
{
    return copy_out(String(value, base).c_str(), text);
}

char *dtostrf(double value, int width, unsigned decimals, char *text)
{
    const std::string digits = String(value, static_cast<int>(decimals)).c_str();
    const std::string spaces(max(static_cast<size_t>(abs(width)), digits.size()) - digits.size(),
                             ' ');
    return copy_out(width < 0 ? digits + spaces : spaces + digits, text);
}
