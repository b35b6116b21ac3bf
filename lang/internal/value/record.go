package value

import "github.com/dqrepl/dqrepl/algebra"

// A Field is a named value.
type Field struct {
	Name  string
	Value Value
}

// A Record holds fields with distinct names, in the order they are shown.
type Record []Field

// Get returns the value of a field, or nil if there is none of that name.
func (r Record) Get(name string) Value {
	for _, field := range r {
		if field.Name == name {
			return field.Value
		}
	}
	return nil
}

// Names lists the names of the fields.
func (r Record) Names() []string {
	names := make([]string, len(r))
	for n, field := range r {
		names[n] = field.Name
	}
	return names
}

func (r Record) values() List {
	values := make(List, len(r))
	for n, field := range r {
		values[n] = field.Value
	}
	return values
}

// Kind implements Value.
func (r Record) Kind() string { return "a record" }

// Fields implements Fielded.
func (r Record) Fields(Env) Record { return r }

// Map implements Mappable.
func (r Record) Map(env Env, f func(Poly) Poly) Value {
	mapped := make(Record, len(r))
	for n, field := range r {
		mapped[n] = Field{field.Name, Map(env, field.Value, f)}
	}
	return mapped
}

// Format implements Value.
func (r Record) Format(p Printer) string { return p.Call("record", nil, r) }

// JSON implements Value.
func (r Record) JSON(p Printer) Object {
	fields := Object{}
	for _, field := range r {
		fields[field.Name] = field.Value.JSON(p)
	}
	return Object{"kind": "record", "fields": fields}
}

// A Worked record comes with the reasoning behind it, which a terminal and a
// notebook show in its place.
type Worked struct {
	Record
	Solution Document
}

// Format implements Value.
func (w Worked) Format(p Printer) string {
	if p.Notation == algebra.Terminal && !p.nested {
		return w.Solution.Format(p)
	}
	return w.Record.Format(p)
}

// Bundle implements Bundler.
func (w Worked) Bundle(p Printer) map[string]string { return w.Solution.Bundle(p) }
