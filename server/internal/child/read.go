package child

import (
	"context"
	"encoding/json"
	"io"

	"paretoscope/server/internal/input"
)

// Read has a child answer a request within so many resident bytes, or within any
// if memory is 0. The child is killed when ctx ends. An error is ErrOutOfMemory,
// a *Crash, the cause of ctx, or a failure on the parent's side.
func Read(ctx context.Context, request input.Request, memory int64) (input.Reply, error) {
	var reply input.Reply
	var replied bool
	err := supervise(ctx,
		func(stdin io.Writer) { _ = json.NewEncoder(stdin).Encode(Job{Read: &request, Memory: memory}) }, // supervise explains a dead child
		func(output *json.Decoder) { replied = output.Decode(&reply) == nil })
	if replied {
		return reply, nil
	}
	return input.Reply{}, err
}
