//go:build js && wasm

// Wasm is the page's engine, for a worker. The worker's script gives it the function
// reply, and gets ask and stop. Requests and replies are those of package page, as JSON.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"runtime/debug"
	"syscall/js"

	"example.com/cutplan/cmd/cutplan/internal/page"
)

// A worker's memory never shrinks, so garbage is collected harder from here on.
const roomyHeap = 1536 << 20

func main() {
	debug.SetMemoryLimit(roomyHeap)
	ctx, stop := context.WithCancel(context.Background())
	js.Global().Set("stop", js.FuncOf(func(js.Value, []js.Value) any {
		stop()
		return nil
	}))
	js.Global().Set("ask", js.FuncOf(func(_ js.Value, args []js.Value) any {
		go answer(ctx, args[0].Int(), args[1].String()) // a callback may not wait
		return nil
	}))
	select {}
}

func answer(ctx context.Context, id int, text string) {
	send := func(reply page.Reply) {
		text, _ := json.Marshal(reply) // it holds only texts, whole numbers and bytes
		js.Global().Call("reply", id, string(text))
	}
	defer func() {
		if cause := recover(); cause != nil {
			send(page.Reply{Error: fmt.Sprint("internal error: ", cause)})
		}
	}()
	var request page.Request
	if err := json.Unmarshal([]byte(text), &request); err != nil {
		send(page.Reply{Error: err.Error()})
		return
	}
	send(page.Answer(ctx, request, func(news page.News) { send(page.Reply{News: &news}) }))
}
